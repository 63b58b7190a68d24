package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.core.internal.analysis.outcome.Target;
import org.ngfa.core.internal.analysis.outcome.Validation;
import org.ngfa.core.internal.numerics.special.IndexOrder;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.Words;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.OutcomeAnswer;

/** How well an outcome is predicted in samples that the predictor has not seen, and from what. */
final class OutcomeSection {
    private static final int MOST_LABELS = 7;
    private static final int MOST_FACTORS = 10;
    private static final int MOST_POINTS = 400;
    private static final int MOST_BINS = 10;
    private static final int SAMPLES_OF_A_BIN = 20;

    private OutcomeSection() {}

    /** The section of a fit. */
    static List<PageBlock> of(FittedModel model) {
        return LearnedOutcome.of(model)
                .map(outcome -> {
                    List<PageBlock> blocks =
                            new ArrayList<>(of(outcome, outcome.scores(), outcome.leftOut(), "in samples left out"));
                    if (model.factors() > 0) {
                        blocks.add(PageBlock.charts(IntStream.range(
                                        0, Math.min(outcome.effectsOfFactors().rows(), MOST_LABELS))
                                .mapToObj(output -> effects(outcome, output))
                                .toList()));
                    }
                    blocks.add(
                            PageBlock.aside(
                                    "The predictor is a regression with a ridge penalty, on the covariates, the factors and the leading principal"
                                            + " components of the Gaussian views."
                                            + (outcome.scores().isEmpty()
                                                    ? ""
                                                    : " Each refit learned it again, and predicted the samples that it had"
                                                            + " left out. The curves show those predictions. The stored predictor is then rescaled, so that it is as sure as they warrant.")));
                    return blocks;
                })
                .orElse(List.of());
    }

    /** The performance in the samples that {@code where} names. */
    static List<PageBlock> of(
            LearnedOutcome outcome, List<LearnedOutcome.Score> scores, Optional<Validation> validation, String where) {
        List<PageBlock> blocks = new ArrayList<>(
                List.of(PageBlock.text(OutcomeAnswer.of(outcome, scores, where).replaceFirst("Outcome: i", "I"))));
        if (!scores.isEmpty()) {
            blocks.add(table(scores));
        }
        validation.map(OutcomeSection::charts).map(PageBlock::charts).ifPresent(blocks::add);
        return blocks;
    }

    private static PageBlock table(List<LearnedOutcome.Score> scores) {
        Table table = new Table().words("Predicted from").numbers("Samples");
        scores.stream()
                .map(score -> score.measure().metric())
                .distinct()
                .forEach(metric -> table.numbers(
                        (metric.equals("auc") ? "AUC" : metric.equals("r2") ? "R²" : Words.capitalised(metric))
                                + " (95% interval)"));
        scores.stream()
                .collect(Collectors.groupingBy(LearnedOutcome.Score::from, LinkedHashMap::new, Collectors.toList()))
                .forEach((from, own) -> {
                    List<String> cells = new ArrayList<>(
                            List.of(source(from), number(own.get(0).samples())));
                    own.forEach(score -> cells.add(OutcomeAnswer.withInterval(score.measure())));
                    table.row(cells, from.equals(LearnedOutcome.ALL) ? List.of(0, 2) : List.of());
                });
        return table.block();
    }

    private static String source(String from) {
        return switch (from) {
            case LearnedOutcome.ALL -> "All that a sample has";
            case LearnedOutcome.COVARIATES -> "The covariates alone";
            default -> "No view but " + from.substring(LearnedOutcome.VIEW.length());
        };
    }

    private static List<Chart> charts(Validation validation) {
        Target truth = validation.truth();
        Matrix predicted = validation.predicted();
        if (truth.kind() == Target.Kind.SURVIVAL) {
            return List.of(SurvivalSection.curves("Survival by predicted risk", "risk", truth, predicted.column(0), 3));
        }
        if (truth.kind() == Target.Kind.NUMBER) {
            return List.of(calibration(
                    truth.column(), List.of(binned(truth.column(), 0, predicted.column(0), truth.values()))));
        }
        List<Chart.Lines.Line> curves = new ArrayList<>();
        List<Chart.Lines.Line> bins = new ArrayList<>();
        for (int label = truth.labels().size() == 2 ? 1 : 0;
                label < Math.min(truth.labels().size(), MOST_LABELS);
                label++) {
            int own = label;
            double[] is = Arrays.stream(truth.values())
                    .map(value -> value == own ? 1 : 0)
                    .toArray();
            curves.add(receiverCurve(truth.labels().get(label), curves.size(), predicted.column(label), is));
            bins.add(binned(truth.labels().get(label), bins.size(), predicted.column(label), is));
        }
        curves.add(diagonal("Chance", 0, 1));
        return List.of(
                new Chart.Lines(
                        "ROC curve",
                        truth.labels().size() > 2 ? "Each label against all others." : "",
                        "False positive rate",
                        "True positive rate",
                        Chart.Lines.Style.CURVE,
                        curves),
                calibration("probability", bins));
    }

    private static Chart.Lines.Line receiverCurve(String label, int colour, double[] scores, double[] is) {
        int[] order = IndexOrder.by(scores.length, n -> -scores[n]);
        double positives = StatUtils.sum(is);
        List<double[]> points = new ArrayList<>(List.of(new double[2]));
        double hits = 0;
        for (int i = 0; i < order.length; i++) {
            hits += is[order[i]];
            if (i + 1 == order.length || scores[order[i + 1]] < scores[order[i]]) {
                points.add(new double[] {(i + 1 - hits) / (order.length - positives), hits / positives});
            }
        }
        List<double[]> drawn =
                Chart.spaced(points.size(), MOST_POINTS).mapToObj(points::get).toList();
        return new Chart.Lines.Line(
                label,
                colour,
                Series.generate(drawn.size(), i -> drawn.get(i)[0]),
                Series.generate(drawn.size(), i -> drawn.get(i)[1]),
                Series.of());
    }

    /** The mean of what was seen against that of what was predicted, in groups of equal size by the prediction. */
    private static Chart.Lines.Line binned(String label, int colour, double[] predicted, double[] seen) {
        int[] order = IndexOrder.by(predicted.length, n -> predicted[n]);
        int count = Math.min(order.length, Math.max(3, Math.min(MOST_BINS, order.length / SAMPLES_OF_A_BIN)));
        BiFunction<double[], Integer, double[]> bin = (values, b) -> Vectors.select(
                values, Arrays.copyOfRange(order, b * order.length / count, (b + 1) * order.length / count));
        return new Chart.Lines.Line(
                label,
                colour,
                Series.generate(count, b -> StatUtils.mean(bin.apply(predicted, b))),
                Series.generate(count, b -> StatUtils.mean(bin.apply(seen, b))),
                Series.generate(
                        count, b -> Math.sqrt(StatUtils.variance(bin.apply(seen, b)) / bin.apply(seen, b).length)));
    }

    private static Chart calibration(String what, List<Chart.Lines.Line> bins) {
        DoubleSummaryStatistics range =
                bins.stream().flatMapToDouble(line -> line.x().stream()).summaryStatistics();
        return new Chart.Lines(
                "Calibration",
                "Each point is a group of samples with similar predictions. Whiskers are standard errors.",
                "Predicted " + what,
                "Observed mean",
                Chart.Lines.Style.POINTS,
                Stream.concat(bins.stream(), Stream.of(diagonal("As predicted", range.getMin(), range.getMax())))
                        .toList());
    }

    private static Chart.Lines.Line diagonal(String label, double from, double to) {
        return new Chart.Lines.Line(label, Chart.GREY, Series.of(from, to), Series.of(from, to), Series.of());
    }

    private static Chart effects(LearnedOutcome outcome, int output) {
        double[] effects = outcome.effectsOfFactors().row(output);
        List<String> labels = outcome.labels();
        String scale = switch (outcome.kind()) {
            case LABEL -> "log odds of " + labels.get(labels.size() == 2 ? 1 : output);
            case NUMBER -> outcome.column();
            case SURVIVAL -> "log hazard";
        };
        return new Chart.Bars(
                "Factors that carry the " + scale,
                "The largest weights of the predictor. They are no tests, and correlated factors share theirs.",
                "Change for one unit of score",
                Chart.Bars.Mark.BARS,
                0,
                List.of(),
                Arrays.stream(IndexOrder.by(effects.length, k -> -Math.abs(effects[k])))
                        .limit(MOST_FACTORS)
                        .mapToObj(k -> Chart.Bars.Bar.around(
                                FactorProfile.name(k), effects[k], Double.NaN, effects[k] < 0 ? 0 : 1))
                        .toList());
    }
}
