package org.ngfa.core.internal.data.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.numerics.special.Quantiles;

/** Finds what holds much of a view's variance alone: a few features, a sample, or the samples' overall levels. */
final class Dominance {
    /** A feature dominates with this many times the median variance, which strong factors alone do not give it. */
    private static final double FEATURE_RATIO = 1000;

    /** One of the widest few also dominates with this many times the variance of the widest of the rest. */
    private static final double FEATURE_GAP = 30;

    private static final int FEW = 3;

    /** A sample dominates with this many times the median mean square, or with the square of it if it resembles another. */
    private static final double SAMPLE_RATIO = 10;

    /** The correlation between two samples' deviations from which they resemble each other. */
    private static final double RESEMBLANCE = 0.5;

    /** A sample dominates only if it holds more than this share of the view's variance. */
    private static final double SAMPLE_SHARE = 0.1;

    /**
     * The samples' levels dominate only if they hold more than this share of the variance, plus one over the number of
     * varying features.
     */
    private static final double LEVEL_SHARE = 0.1;

    /** A factor of biology moves some features, or some against others; a level moves nearly all the same way. */
    private static final double FOLLOWING_THE_LEVEL = 0.95;

    private static final int FEWEST_SAMPLES = 10;
    private static final int FEWEST_FEATURES = 20;

    private final ViewExcerpt excerpt;
    private final View view;
    private final int[] varying;
    private final double[] scales;
    private final double[] squares;
    private final double[] meanSquares;
    private final double[] slopesOnLevel;
    private double levelSquares;

    Dominance(ViewExcerpt excerpt, boolean scaledByFeature) {
        this.excerpt = excerpt;
        this.view = excerpt.view();
        this.varying = excerpt.byVariance();
        this.squares = new double[view.samples().size()];
        this.meanSquares = new double[squares.length];
        this.slopesOnLevel = new double[varying.length];
        this.scales = Arrays.stream(varying)
                .mapToDouble(d -> Math.sqrt(excerpt.variance(scaledByFeature ? d : varying[0])))
                .toArray();
        for (int n = 0; n < squares.length; n++) {
            add(n, centred(n));
        }
    }

    /**
     * Finds features that are far wider than the rest in the bulk of their values, and not by a wild entry. They get a
     * warning if they hold over half of the variance, since the factors will then say little about the others.
     */
    Optional<Finding> byFeatures() {
        if (varying.length < 2) {
            return Optional.empty();
        }
        double usual = excerpt.variance(varying[varying.length / 2]);
        double total = Arrays.stream(varying).mapToDouble(excerpt::variance).sum();
        long beforeGap = IntStream.rangeClosed(1, Math.min(FEW, varying.length / 2))
                .filter(i -> excerpt.variance(varying[i - 1]) > FEATURE_GAP * excerpt.variance(varying[i]))
                .max()
                .orElse(0);
        long farAbove = Arrays.stream(varying)
                .filter(d -> excerpt.variance(d) > FEATURE_RATIO * usual)
                .count();
        int[] wide = Arrays.stream(varying)
                .limit(Math.max(beforeGap, farAbove))
                .filter(d -> Math.pow(2 * ViewExcerpt.robustSpread(excerpt.sortedColumn(d)), 2) > excerpt.variance(d))
                .toArray();
        double share = Arrays.stream(wide).mapToDouble(excerpt::variance).sum() / total;
        if (!(share > 0.5)) {
            return Optional.empty();
        }
        List<String> names = Arrays.stream(wide).mapToObj(view.features()::get).toList();
        return Optional.of(Finding.warning(
                view.name(),
                "has " + percent(share) + " of its variance in " + Spelling.count(names.size(), "feature") + ": "
                        + Spelling.some(names) + ". The factors will say little about the others. If the features"
                        + " differ in units, add --scale feature; --drop leaves a feature out."));
    }

    Optional<Finding> bySamples() {
        double[] present = Arrays.stream(meanSquares).filter(x -> x > 0).toArray();
        if (present.length < FEWEST_SAMPLES || varying.length < FEWEST_FEATURES) {
            return Optional.empty();
        }
        double total = Arrays.stream(squares).sum();
        double least = SAMPLE_RATIO * Quantiles.median(Arrays.stream(present));
        int[] far = IntStream.range(0, squares.length)
                .filter(n -> squares[n] > SAMPLE_SHARE * total && meanSquares[n] > least)
                .filter(n -> meanSquares[n] > SAMPLE_RATIO * least || !resemblesAnother(n))
                .toArray();
        if (far.length == 0) {
            return Optional.empty();
        }
        List<String> names = Arrays.stream(far).mapToObj(view.samples()::get).toList();
        return Optional.of(Finding.warning(
                view.name(),
                "has " + percent(Arrays.stream(far).mapToDouble(n -> squares[n]).sum() / total) + " of its variance in "
                        + Spelling.count(far.length, "sample") + ": " + Spelling.some(names)
                        + ". If a sample failed or is in other units, leave it out with --drop."));
    }

    Optional<Finding> byLevels() {
        double share = levelSquares / Arrays.stream(squares).sum();
        long following = Arrays.stream(slopesOnLevel).filter(slope -> slope > 0).count();
        if (squares.length < FEWEST_SAMPLES
                || varying.length < FEWEST_FEATURES
                || !(share > LEVEL_SHARE + 1.0 / varying.length)
                || following < FOLLOWING_THE_LEVEL * varying.length) {
            return Optional.empty();
        }
        return Optional.of(
                Finding.warning(
                        view.name(),
                        "may need normalising: nearly all its features rise and fall with each sample's overall level, which"
                                + " holds " + percent(share)
                                + " of the variance and will become a factor. If that level is"
                                + " technical, use --transform centre-samples on logarithms, or log-normalise or clr on raw values."));
    }

    /** As a sample does that merely has an extreme score on a strong factor. */
    private boolean resemblesAnother(int sample) {
        double[] own = centred(sample);
        return IntStream.range(0, squares.length).filter(n -> n != sample).anyMatch(n -> {
            double[] other = centred(n);
            double product = IntStream.range(0, own.length)
                    .mapToDouble(i -> own[i] * other[i])
                    .filter(Double::isFinite)
                    .sum();
            return product > RESEMBLANCE * Math.sqrt(squares[sample] * squares[n]);
        });
    }

    private double[] centred(int sample) {
        double[] row = view.row(sample);
        double[] centred = new double[varying.length];
        Arrays.setAll(centred, i -> (row[varying[i]] - excerpt.mean(varying[i])) / scales[i]);
        return centred;
    }

    private void add(int sample, double[] centred) {
        double sum = 0;
        int observed = 0;
        for (double x : centred) {
            if (!Double.isNaN(x)) {
                sum += x;
                squares[sample] += x * x;
                observed++;
            }
        }
        if (observed < 2) {
            return;
        }
        meanSquares[sample] = squares[sample] / observed;
        levelSquares += sum * sum / observed;
        for (int i = 0; i < centred.length; i++) {
            // A feature always goes with a mean that includes it.
            slopesOnLevel[i] += Double.isNaN(centred[i]) ? 0 : centred[i] * (sum - centred[i]) / (observed - 1);
        }
    }

    private static String percent(double share) {
        return share > 0.99 ? "over 99%" : Math.round(100 * share) + "%";
    }
}
