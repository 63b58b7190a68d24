package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Preparation;
import org.ngfa.core.internal.analysis.screening.Screening;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.findings.ViewTerms;

/** The views, and which samples have which. */
final class DataSection {
    private static final int MOST_PATTERNS = 12;
    private static final int MOST_STRIPES = 200;
    private static final int MOST_TILES = 3000;

    private DataSection() {}

    /** The samples that have exactly these views. */
    private record Pattern(BitSet views, List<Integer> samples) {}

    static List<PageBlock> of(FittedModel model) {
        List<Pattern> patterns = patterns(model);
        int samples = model.samples().size();
        int complete = patterns.stream()
                .filter(pattern ->
                        pattern.views().cardinality() == model.views().size())
                .mapToInt(pattern -> pattern.samples().size())
                .sum();
        List<PageBlock> blocks = new ArrayList<>();
        if (complete < samples) {
            blocks.add(PageBlock.text(say(
                    "Of %s, %s %s every view. The others are scored from the views that they have.",
                    count(samples, "sample"), number(complete), complete == 1 ? "has" : "have")));
        } else if (model.views().size() > 1) {
            blocks.add(PageBlock.text("Every sample has every view."));
        }
        blocks.add(views(model));
        List<String> changes = new ArrayList<>(Preparation.of(model).notices());
        changes.addAll(Screening.of(model).notices());
        if (!changes.isEmpty()) {
            blocks.add(PageBlock.list(changes));
        }
        if (model.views().stream().anyMatch(view -> observedShare(view, samples) < 1)) {
            blocks.add(PageBlock.charts(List.of(coverage(model, patterns))));
        }
        if (complete < samples) {
            blocks.add(patternTable(model, patterns));
        }
        return blocks;
    }

    private static PageBlock views(FittedModel model) {
        Table table = new Table()
                .words("View", "Likelihood")
                .numbers("Features", "Samples", "Missing entries in those samples", ViewTerms.explained(model));
        for (FittedView view : model.views()) {
            long present =
                    view.observedCells().stream().filter(entries -> entries > 0).count();
            table.row(
                    view.name(),
                    model.likelihood(view.name()),
                    number(view.features().size()),
                    number((double) present),
                    percent(1 - observedShare(view, present)),
                    percent(view.totalVarianceExplained()));
        }
        return table.block();
    }

    private static double observedShare(FittedView view, long samples) {
        return view.observedCells().stream().sum()
                / ((double) samples * view.features().size());
    }

    /** The commonest first. */
    private static List<Pattern> patterns(FittedModel model) {
        Map<BitSet, Pattern> patterns = new LinkedHashMap<>();
        for (int sample = 0; sample < model.samples().size(); sample++) {
            BitSet views = new BitSet();
            for (int view = 0; view < model.views().size(); view++) {
                views.set(view, model.views().get(view).observedCells().get(sample) > 0);
            }
            patterns.computeIfAbsent(views, key -> new Pattern(key, new ArrayList<>()))
                    .samples()
                    .add(sample);
        }
        return patterns.values().stream()
                .sorted(Comparator.comparingInt(pattern -> -pattern.samples().size()))
                .toList();
    }

    private static Chart coverage(FittedModel model, List<Pattern> patterns) {
        List<Integer> order = new ArrayList<>();
        patterns.forEach(pattern -> order.addAll(pattern.samples()));
        List<FittedView> views = model.views();
        int stripes = Math.min(order.size(), Math.min(MOST_STRIPES, 1 + MOST_TILES / views.size()));
        Matrix observed = Matrix.generate(views.size(), stripes, (row, stripe) -> {
            int from = (int) ((long) stripe * order.size() / stripes);
            int to = (int) ((stripe + 1L) * order.size() / stripes);
            double entries = 0;
            for (int sample : order.subList(from, to)) {
                entries += views.get(row).observedCells().get(sample);
            }
            return entries / (to - from) / views.get(row).features().size();
        });
        return new Chart.Heatmap(
                "Which samples have which views",
                stripes < order.size() ? "Each stripe is the mean of neighbouring samples." : "",
                views.stream().map(FittedView::name).toList(),
                count(order.size(), "sample") + ", grouped by the views that they have",
                List.of(),
                observed,
                Chart.Heatmap.Shade.COVERAGE,
                "of a sample's entries are observed",
                null,
                List.of());
    }

    private static PageBlock patternTable(FittedModel model, List<Pattern> patterns) {
        Table table = new Table().words("Views lacking").numbers("Samples").words("Which");
        for (Pattern pattern : patterns.subList(0, Math.min(patterns.size(), MOST_PATTERNS))) {
            List<String> lacking = new ArrayList<>();
            for (int view = 0; view < model.views().size(); view++) {
                if (!pattern.views().get(view)) {
                    lacking.add(model.views().get(view).name());
                }
            }
            List<String> names =
                    pattern.samples().stream().map(model.samples()::get).toList();
            table.row(lacking.isEmpty() ? "none" : and(lacking, 6), number(names.size()), and(names, 3));
        }
        if (patterns.size() > MOST_PATTERNS) {
            int rest = patterns.stream()
                    .skip(MOST_PATTERNS)
                    .mapToInt(pattern -> pattern.samples().size())
                    .sum();
            table.row(count(patterns.size() - MOST_PATTERNS, "rarer combination"), number(rest), "");
        }
        return table.block();
    }
}
