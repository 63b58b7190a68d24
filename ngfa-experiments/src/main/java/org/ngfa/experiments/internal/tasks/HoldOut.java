package org.ngfa.experiments.internal.tasks;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;

/** Decides which samples are held out: folds, whole groups, a fixed split, or files of their own. */
final class HoldOut {
    private static final String GROUPS = "groups";
    private static final String SPLIT = "split";
    private static final String TEST = "test";
    private static final Setting<Optional<Integer>> FOLDS = Setting.countOrAuto("folds", 2, "Folds");
    private static final Setting<Boolean> SHUFFLE = Setting.flag("shuffle", true, "Draw the folds anew in each repeat");
    private static final int USUAL_FOLDS = 5;

    static final List<String> KEYS = List.of(FOLDS.key(), SHUFFLE.key(), GROUPS, SPLIT, TEST);

    private final Section options;
    private final List<String> views;
    private final String target;
    private final Optional<Dataset> separateTest;

    /** The samples to learn from, and those to predict. */
    record Fold(Dataset training, Dataset test) {}

    HoldOut(Section options, StudyData data, DataFiles files, List<String> views, String target) {
        this.options = options;
        this.views = views;
        this.target = target;
        List<String> ways =
                Stream.of(FOLDS.key(), SPLIT, TEST).filter(options::has).toList();
        if (ways.size() > 1) {
            throw options.refusal(ways.get(1), "Give only one of " + Spelling.some(ways) + ".");
        }
        options.get(SHUFFLE);
        this.separateTest =
                options.has(TEST) ? Optional.of(checked(files.views(options, TEST), data.dataset())) : Optional.empty();
        // Refuses folds that cannot be formed before any work starts.
        groupOf(data);
        heldOut(data, 0);
    }

    /** The samples that are among the training samples of some fold. */
    static List<String> everTrainedOn(Section options, StudyData data, String target) {
        Set<String> fixedTest = new HashSet<>();
        data.labels().filter(labels -> options.has(SPLIT)).ifPresent(labels -> {
            MetadataColumn part = labels.column(options.text(SPLIT));
            IntStream.range(0, labels.samples().size())
                    .filter(n -> part.label(n).filter(TEST::equalsIgnoreCase).isPresent())
                    .forEach(n -> fixedTest.add(labels.samples().get(n)));
        });
        return Samples.observed(Samples.view(data.dataset(), target)).stream()
                .filter(sample -> !fixedTest.contains(sample))
                .toList();
    }

    /** Each fold in turn, made only when it is reached. */
    Stream<Fold> folds(StudyData data, long seed) {
        Dataset used = Samples.views(data.dataset(), views);
        List<String> samples = scorable(data.dataset());
        if (separateTest.isPresent()) {
            Dataset test = separateTest.get();
            return Stream.of(new Fold(Samples.select(used, samples), Samples.select(test, scorable(test))));
        }
        return heldOut(data, seed).stream().map(test -> {
            Set<String> held = Set.copyOf(test);
            List<String> training =
                    samples.stream().filter(sample -> !held.contains(sample)).toList();
            return new Fold(Samples.select(used, training), Samples.select(used, test));
        });
    }

    /** A sample's group, which is the sample itself unless the config names a column. */
    UnaryOperator<String> groupOf(StudyData data) {
        return options.has(GROUPS) ? labels(GROUPS, data) : UnaryOperator.identity();
    }

    private List<List<String>> heldOut(StudyData data, long seed) {
        List<String> samples = scorable(data.dataset());
        if (separateTest.isPresent()) {
            return List.of();
        }
        if (options.has(SPLIT)) {
            UnaryOperator<String> part = labels(SPLIT, data);
            List<String> test = samples.stream()
                    .filter(sample -> part.apply(sample).equalsIgnoreCase(TEST))
                    .toList();
            if (test.isEmpty() || test.size() == samples.size()) {
                throw options.refusal(
                        SPLIT,
                        "This column must say 'test' for some, but not all, of the samples that have view '" + target
                                + "'.");
            }
            return List.of(test);
        }
        int groups = (int) samples.stream().map(groupOf(data)).distinct().count();
        int folds = options.get(FOLDS).orElse(options.has(GROUPS) ? Math.max(groups, 2) : USUAL_FOLDS);
        if (folds > groups) {
            throw options.refusal(
                    FOLDS.key(),
                    "Cannot make " + folds + " folds of "
                            + Spelling.count(groups, options.has(GROUPS) ? "group" : "sample") + ".");
        }
        return Samples.dealt(
                samples, groupOf(data), folds, options.get(SHUFFLE) ? Optional.of(new Random(seed)) : Optional.empty());
    }

    private List<String> scorable(Dataset data) {
        List<String> samples = Samples.observed(Samples.view(data, target));
        if (samples.isEmpty()) {
            throw options.refusal("target", "View '" + target + "' has no observed entry.");
        }
        return samples;
    }

    private UnaryOperator<String> labels(String key, StudyData data) {
        Metadata labels = data.labels()
                .orElseThrow(
                        () -> options.refusal(key, "This names a column of the data set's 'labels', but it has none."));
        MetadataColumn column = labels.column(options.choice(
                key,
                "column",
                labels.columns().stream().map(MetadataColumn::name).toList()));
        Map<String, String> labelOf = new HashMap<>();
        for (int n = 0; n < labels.samples().size(); n++) {
            String sample = labels.samples().get(n);
            column.label(n).ifPresent(label -> labelOf.put(sample, label));
        }
        List<String> unlabelled = scorable(data.dataset()).stream()
                .filter(sample -> !labelOf.containsKey(sample))
                .toList();
        if (!unlabelled.isEmpty()) {
            throw options.refusal(
                    key, "Column '" + column.name() + "' has no value for " + Spelling.some(unlabelled) + ".");
        }
        return sample -> labelOf.getOrDefault(sample, sample);
    }

    private Dataset checked(Dataset test, Dataset training) {
        for (String name : views) {
            List<String> features = Samples.view(training, name).features();
            if (test.views().stream()
                    .noneMatch(
                            view -> view.name().equals(name) && view.features().equals(features))) {
                throw options.refusal(
                        TEST,
                        "The test data need a view '" + name + "' with the "
                                + Spelling.count(features.size(), "feature")
                                + " of the training data, in the same order.");
            }
        }
        scorable(test);
        return Samples.views(test, views);
    }
}
