package org.ngfa.core.internal.model.binding;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.likelihood.EntryLikelihood;

/** A view under an entry likelihood, with what a few passes tell of it before the fit: its null model and its histograms. */
public final class EntryView {
    /** Added to totals, so that a sample or feature of zeros has a finite logarithm. */
    private static final double PSEUDO_COUNT = 0.5;

    private final EntryLikelihood likelihood;
    private final double[] logSizes;
    private final double[] offsets;

    /** For each feature, the count and the mean of the values in each bin that has any. */
    private final double[][] histograms;

    /** {@code knownLogSizes} is empty if the size factors are to start from the samples' totals. */
    public EntryView(Passes data, int view, EntryLikelihood likelihood, Series knownLogSizes) {
        this.likelihood = likelihood;
        int samples = data.samples().size();
        int features = data.views().get(view).size();
        boolean counts = likelihood.link() == EntryLikelihood.Link.LOG;
        this.logSizes = knownLogSizes.size() > 0 ? knownLogSizes.toArray() : new double[samples];
        if (counts && knownLogSizes.size() == 0) {
            double[] means = levels(data, view, false, logSizes, EntryView::ratio);
            System.arraycopy(levels(data, view, true, means, EntryView::ratio), 0, logSizes, 0, samples);
            double centre = IntStream.range(0, samples)
                    .filter(data.views().get(view)::has)
                    .mapToDouble(n -> logSizes[n])
                    .average()
                    .orElse(0);
            Arrays.setAll(logSizes, n -> data.views().get(view).has(n) ? logSizes[n] - centre : 0);
        }
        this.offsets = likelihood.link() == EntryLikelihood.Link.IDENTITY
                ? new double[features]
                : levels(data, view, false, logSizes, counts ? EntryView::ratio : EntryView::odds);
        this.histograms = new double[features][0];
        if (counts) {
            count(data, view);
        }
    }

    public EntryLikelihood likelihood() {
        return likelihood;
    }

    /** A sample's log size factor at the start; 0 unless the link is the logarithm. */
    public double logSize(int sample) {
        return logSizes[sample];
    }

    /** The offset that gives a feature its mean. */
    public double offset(int feature) {
        return offsets[feature];
    }

    public Series startParameters() {
        List<Double> start = likelihood.startParameters();
        return Series.generate(start.size() * offsets.length, i -> start.get(i / offsets.length));
    }

    /** The sum of a feature's normalisers. */
    public double normaliser(int feature, double parameter) {
        double[] bins = histograms[feature];
        double sum = 0;
        for (int at = 0; at < bins.length; at += 2) {
            sum += bins[at] * likelihood.normaliser(bins[at + 1], parameter);
        }
        return sum;
    }

    private static double ratio(double total, double exposure) {
        return Math.log((total + PSEUDO_COUNT) / (exposure + PSEUDO_COUNT));
    }

    private static double odds(double total, double exposure) {
        return ratio(total, exposure - total);
    }

    /** For each line, a function of its total and of the sum of exp(logExposure) over its observed entries. */
    private static double[] levels(
            Passes data, int view, boolean bySample, double[] logExposures, DoubleBinaryOperator level) {
        double[] columns = new double[2 * logExposures.length];
        Arrays.setAll(columns, i -> i % 2 == 0 ? 1 : Math.exp(logExposures[i / 2]));
        double[] levels = new double
                [bySample ? data.samples().size() : data.views().get(view).size()];
        OneView.pass(
                data,
                view,
                bySample,
                Operand.of(columns, 2, Operand.Wanted.GRAM),
                (strip, line) -> levels[line] = level.applyAsDouble(strip.product(line, 0), strip.gram(line)[1]));
        return levels;
    }

    private void count(Passes data, int view) {
        Operand scores = OneView.zeros(logSizes.length);
        Expansion bins = new Expansion(
                Expansion.Kind.HISTOGRAM, likelihood, scores, OneView.zeros(offsets.length), Series.of(), 0);
        OneView.pass(
                data,
                view,
                false,
                scores.expanded(bins),
                (strip, feature) -> histograms[feature] = IntStream.range(0, Expansion.BINS)
                        .filter(bin -> strip.product(feature, 2 * bin) > 0)
                        .mapToObj(bin -> DoubleStream.of(
                                strip.product(feature, 2 * bin),
                                strip.product(feature, 2 * bin + 1) / strip.product(feature, 2 * bin)))
                        .flatMapToDouble(pair -> pair)
                        .toArray());
    }
}
