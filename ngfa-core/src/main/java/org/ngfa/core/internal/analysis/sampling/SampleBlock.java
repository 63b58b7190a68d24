package org.ngfa.core.internal.analysis.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedView;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.analysis.predict.CholeskyFactor;
import org.ngfa.core.internal.analysis.predict.GaussianPredictor;
import org.ngfa.core.internal.analysis.predict.SampleScorer;
import org.ngfa.core.internal.analysis.predict.ScorePosterior;
import org.ngfa.core.internal.analysis.predict.ViewEvidence;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.inference.tile.Products;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Vectors;

/**
 * Newton's method on the scores of a block of samples. A sample's unknowns are its factors, and then a log size factor for each view
 * under an entry likelihood. Samples leave the passes as they settle.
 */
final class SampleBlock {
    private static final int MOST_ROUNDS = 40;

    /** A sample has settled when its step's square, in posterior standard deviations, is below this. The next would be far shorter. */
    private static final double SETTLED = 0.1;

    private static final double ROUGHLY_SETTLED = 2;

    /** A Gaussian view's evidence has settled when its weight changes by less than this share. */
    private static final double SETTLED_WEIGHT = 1e-3;

    /** One entry in twenty has a larger deviance by chance. Only the excess counts as misfit, so that few markers outweigh much noise. */
    private static final double USUAL_DEVIANCE = 4;

    private final BulkScorer scorer;
    private final int factors;
    private final int unknowns;
    private final List<Integer> expanded;
    private final List<Optional<View>> views;
    private final List<Sample> samples = new ArrayList<>();

    private final class Sample {
        /** Its row in each of the model's views; −1 if it has no entry there. */
        final int[] rows = new int[views.size()];

        final double[] covariates;
        final double[] mean = new double[unknowns];
        final double[] variance = new double[unknowns];
        final double[] observed = new double[views.size()];
        final SortedMap<Integer, ViewEvidence> gaussian = new TreeMap<>();
        final double[] shift = new double[unknowns];
        final double[] precision = new double[unknowns * unknowns];
        boolean settled;

        Sample(double[] covariates) {
            this.covariates = covariates;
        }
    }

    /** {@code places} are those of the block's samples in the data. */
    SampleBlock(BulkScorer scorer, Dataset data, int[] places) {
        this.scorer = scorer;
        this.factors = scorer.model.factors();
        this.expanded = List.copyOf(scorer.expanded.keySet());
        this.unknowns = factors + expanded.size();
        int[] inData = NameMatch.places(
                scorer.model.views().stream().map(FittedView::name).toList(),
                data.views().stream().map(View::name).toList());
        this.views = Arrays.stream(inData)
                .mapToObj(m -> m < 0
                        ? Optional.<View>empty()
                        : Optional.of(data.views().get(m)))
                .toList();
        List<String> names = Arrays.stream(places).mapToObj(data.samples()::get).toList();
        double[][] covariates = Effects.of(scorer.model)
                .map(all -> all.rows(names, data.annotations()))
                .orElse(new double[places.length][0]);
        double[] totals = expanded.stream()
                .mapToDouble(m -> view(m).expectedTotal(factors))
                .toArray();
        for (int n = 0; n < places.length; n++) {
            Sample sample = new Sample(covariates[n]);
            for (int m = 0; m < inData.length; m++) {
                sample.rows[m] = inData[m] < 0 ? -1 : data.rowOf(inData[m], places[n]);
                begin(sample, m, totals);
            }
            samples.add(sample);
        }
    }

    void scoreInto(BulkScorer.Scores found, int first, boolean rough) {
        try (Workers alone = new Workers(1)) {
            List<Sample> active = samples;
            for (int round = 0; round < MOST_ROUNDS && !active.isEmpty(); ) {
                round = advance(active, round, rough ? ROUGHLY_SETTLED : SETTLED, alone);
                active = active.stream().filter(sample -> !sample.settled).toList();
            }
        }
        for (int n = 0; n < samples.size(); n++) {
            Sample sample = samples.get(n);
            System.arraycopy(sample.mean, 0, found.means(), (first + n) * factors, factors);
            System.arraycopy(sample.variance, 0, found.variances(), (first + n) * factors, factors);
            for (int m = 0; m < views.size(); m++) {
                ViewEvidence evidence = sample.gaussian.get(m);
                found.observed()[m][first + n] = sample.observed[m];
                found.own()[m][first + n] = expanded.contains(m)
                        ? sample.mean[factors + expanded.indexOf(m)]
                        : evidence == null ? 1 : evidence.sampleFactor();
                found.misfit()[first + n] += rough && sample.rows[m] >= 0 ? misfit(sample, m) : 0;
            }
        }
    }

    private void begin(Sample sample, int m, double[] expectedTotals) {
        if (sample.rows[m] < 0) {
            return;
        }
        View view = views.get(m).orElseThrow();
        SparseRow stored = view.stored(sample.rows[m]);
        double total = 0;
        sample.observed[m] = view.features().size();
        for (int i = 0; i < stored.size(); i++) {
            boolean missing = Double.isNaN(stored.value(i));
            sample.observed[m] -= missing ? 1 : 0;
            total += missing ? 0 : stored.value(i);
        }
        GaussianPredictor predictor = scorer.gaussian.get(m);
        if (sample.observed[m] == 0) {
            sample.rows[m] = -1;
        } else if (predictor != null) {
            sample.gaussian.put(
                    m, predictor.evidence(view.row(sample.rows[m]), d -> true, d -> intercept(sample, m, d)));
        } else if (view(m).likelihood.link() == EntryLikelihood.Link.LOG) {
            sample.mean[factors + expanded.indexOf(m)] =
                    Math.log((total + 0.5) / (expectedTotals[expanded.indexOf(m)] + 0.5));
        }
    }

    /** Takes rounds until half of these samples have settled, when tiling the rest anew pays. Returns the rounds so far. */
    private int advance(List<Sample> active, int roundsBefore, double tolerance, Workers alone) {
        List<Optional<Products>> tiles = expanded.stream()
                .map(m -> views.get(m)
                        .map(view -> view(m).tiles(
                                        view,
                                        active.stream()
                                                .mapToInt(sample -> sample.rows[m])
                                                .toArray(),
                                        alone)))
                .toList();
        int round = roundsBefore;
        do {
            active.forEach(this::startSums);
            for (int e = 0; e < expanded.size(); e++) {
                int index = e;
                tiles.get(e).ifPresent(products -> expand(products, index, active));
            }
            active.stream().filter(sample -> !sample.settled).forEach(sample -> step(sample, tolerance));
        } while (++round < MOST_ROUNDS
                && 2 * active.stream().filter(sample -> !sample.settled).count() > active.size());
        return round;
    }

    /** The priors and the Gaussian views. */
    private void startSums(Sample sample) {
        double[] shift = scorer.prior.shift().clone();
        double[] precision = scorer.prior.precision().clone();
        sample.gaussian.values().forEach(evidence -> evidence.addTo(shift, precision));
        Arrays.fill(sample.precision, 0);
        for (int k = 0; k < factors; k++) {
            sample.shift[k] = shift[k];
            System.arraycopy(precision, k * factors, sample.precision, k * unknowns, factors);
        }
        for (int u = factors; u < unknowns; u++) {
            ExpandedView view = view(expanded.get(u - factors));
            sample.shift[u] = view.sizeMean / view.sizeVariance;
            sample.precision[u * (unknowns + 1)] = 1 / view.sizeVariance;
        }
    }

    private void expand(Products tiles, int index, List<Sample> active) {
        ExpandedView view = view(expanded.get(index));
        int width = view.width();
        int[] unknownOf = IntStream.range(0, width)
                .map(c -> c < factors ? c : c == width - 2 ? factors + index : -1)
                .toArray();
        double[] means = new double[active.size() * width];
        double[] variances = new double[means.length];
        for (int n = 0; n < active.size(); n++) {
            System.arraycopy(row(active.get(n), index), 0, means, n * width, width);
            System.arraycopy(active.get(n).variance, 0, variances, n * width, factors);
        }
        Operand scores =
                new Operand(means, variances, width, IntStream.range(0, width).toArray(), null, Operand.Wanted.GRAM);
        tiles.forSamples(List.of(view.expandedAt(scores)), strips -> {
            Strip strip = strips.get(0);
            IntStream.range(strip.from(), strip.to()).forEach(n -> add(active.get(n), strip, n, scores, unknownOf));
            return strip.from();
        });
    }

    /** Adds a line's Gaussian term in the unknowns, with the known columns at their values. */
    private void add(Sample sample, Strip strip, int line, Operand scores, int[] unknownOf) {
        double[] gram = strip.gram(line);
        for (int c = 0; c < unknownOf.length; c++) {
            if (unknownOf[c] >= 0) {
                sample.shift[unknownOf[c]] += strip.product(line, c);
                for (int j = 0; j < unknownOf.length; j++) {
                    if (unknownOf[j] >= 0) {
                        sample.precision[unknownOf[c] * unknowns + unknownOf[j]] += gram[c * unknownOf.length + j];
                    } else {
                        sample.shift[unknownOf[c]] -= gram[c * unknownOf.length + j] * scores.mean(line, j);
                    }
                }
            }
        }
    }

    private void step(Sample sample, double tolerance) {
        double[] covariance = CholeskyFactor.inverse(sample.precision, unknowns);
        double[] step = SampleScorer.times(covariance, sample.shift);
        Vectors.add(step, -1, sample.mean);
        double excess = 1;
        for (ExpandedView view : scorer.expanded.values()) {
            for (int k = 0; k < factors; k++) {
                excess = Math.max(excess, view.excess(k, step[k]));
            }
        }
        Vectors.add(sample.mean, 1 / excess, step);
        Arrays.setAll(sample.variance, u -> covariance[u * (unknowns + 1)]);
        sample.settled =
                expanded.isEmpty() || Vectors.dot(step, SampleScorer.times(sample.precision, step)) < tolerance;
        if (!sample.gaussian.isEmpty()) {
            double[] ofFactors = new double[factors * factors];
            Arrays.setAll(ofFactors, i -> covariance[i / factors * unknowns + i % factors]);
            ScorePosterior scores = new ScorePosterior(Arrays.copyOf(sample.mean, factors), ofFactors);
            sample.gaussian.values().forEach(evidence -> sample.settled &= evidence.update(scores) < SETTLED_WEIGHT);
        }
    }

    private double misfit(Sample sample, int m) {
        View view = views.get(m).orElseThrow();
        DoubleUnaryOperator excess = deviance -> Math.max(deviance - USUAL_DEVIANCE, 0);
        if (expanded.contains(m)) {
            return view(m).misfit(view.stored(sample.rows[m]), row(sample, expanded.indexOf(m)), excess);
        }
        FittedView fitted = scorer.model.views().get(m);
        double[] values = view.row(sample.rows[m]);
        double sum = 0;
        for (int d = 0; d < values.length; d++) {
            double error = values[d] - intercept(sample, m, d);
            for (int k = 0; k < factors; k++) {
                error -= sample.mean[k] * fitted.loadings().mean().get(d, k);
            }
            double noise = fitted.noise().featureVariances().get(d);
            sum += noise > 0 && !Double.isNaN(error) ? excess.applyAsDouble(error * error / noise) : 0;
        }
        return sum;
    }

    /** A sample's row of the linear predictor in one of the expanded views. */
    private double[] row(Sample sample, int index) {
        double[] row = Arrays.copyOf(sample.mean, factors + sample.covariates.length + 2);
        System.arraycopy(sample.covariates, 0, row, factors, sample.covariates.length);
        row[row.length - 2] = sample.mean[factors + index];
        row[row.length - 1] = 1;
        return row;
    }

    private double intercept(Sample sample, int m, int feature) {
        double sum = scorer.model.views().get(m).centres().get(feature);
        for (int c = 0; c < sample.covariates.length; c++) {
            sum += sample.covariates[c] * scorer.effects.get(m).get(feature, c);
        }
        return sum;
    }

    private ExpandedView view(int m) {
        return Objects.requireNonNull(scorer.expanded.get(m));
    }
}
