package org.ngfa.experiments.internal.tasks;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedView;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.data.SmallTextFile;
import org.ngfa.experiments.internal.data.ViewMoments;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.metrics.Auc;

/** Ranks the features that two views share by Σₖ |E[g⁽¹⁾ₖ] E[g⁽²⁾ₖ]|, and checks the ranking against known ones. */
public final class RankingTask extends NamedTask {
    private static final String POSITIVES = "positives";
    private static final String VIEWS = "views";

    public RankingTask() {
        super("ranking", List.of(POSITIVES, VIEWS), Set.of(Auc.class), "sd-ranking");
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        List<String> names = options.has(VIEWS) ? options.choices(VIEWS, "view", data.viewNames()) : data.viewNames();
        if (names.size() != 2) {
            throw options.refusal(VIEWS, "Task 'ranking' compares two views. Name them under 'views'.");
        }
        int first = data.viewNames().indexOf(names.get(0));
        int second = data.viewNames().indexOf(names.get(1));
        List<Pair> pairs =
                pairs(data.dataset().views().get(first), data.dataset().views().get(second));
        if (pairs.isEmpty()) {
            throw options.refusal(VIEWS, "Views " + Spelling.some(names) + " have no feature name in common.");
        }
        boolean[] positive = positives(options, files.find(options, POSITIVES), pairs);
        return trial -> {
            Dataset raw = trial.data().dataset();
            double[] scores;
            if (trial.reference().isPresent()) {
                double[] spreads = ViewMoments.spreads(raw.views().get(first));
                scores = pairs.stream()
                        .mapToDouble(pair -> spreads[pair.first()])
                        .toArray();
            } else {
                List<FittedView> fitted =
                        trial.fit(trial.preprocessor(raw).apply(raw)).views();
                scores = pairs.stream()
                        .mapToDouble(pair -> pair.sharedSignal(fitted.get(first), fitted.get(second)))
                        .toArray();
            }
            trial.submit(Auc.of(scores, positive));
        };
    }

    /** A name that repeats stands for its first feature. */
    private static List<Pair> pairs(View first, View second) {
        List<String> names = first.features().stream().distinct().toList();
        int[] inFirst = NameMatch.places(names, first.features());
        int[] inSecond = NameMatch.places(names, second.features());
        return IntStream.range(0, names.size())
                .filter(i -> inSecond[i] >= 0)
                .mapToObj(i -> new Pair(names.get(i), inFirst[i], inSecond[i]))
                .toList();
    }

    private static boolean[] positives(Section options, Path file, List<Pair> pairs) {
        Set<String> known = SmallTextFile.read(file)
                .lines()
                .map(line -> line.replace('\u00a0', ' ').strip().replaceFirst("^\"(.*)\"$", "$1"))
                .collect(Collectors.toSet());
        boolean[] positive = new boolean[pairs.size()];
        int count = 0;
        for (int i = 0; i < positive.length; i++) {
            positive[i] = known.contains(pairs.get(i).name());
            count += positive[i] ? 1 : 0;
        }
        if (count == 0 || count == positive.length) {
            throw options.refusal(
                    POSITIVES,
                    "'" + file + "' names " + (count == 0 ? "none" : "all") + " of the shared features ("
                            + Spelling.some(pairs.stream().map(Pair::name).toList())
                            + "). It must list some of them, one on each line.");
        }
        return positive;
    }

    private record Pair(String name, int first, int second) {
        double sharedSignal(FittedView one, FittedView other) {
            double[] left = one.loadings().mean().row(first);
            double[] right = other.loadings().mean().row(second);
            return IntStream.range(0, left.length)
                    .mapToDouble(k -> Math.abs(left[k] * right[k]))
                    .sum();
        }
    }
}
