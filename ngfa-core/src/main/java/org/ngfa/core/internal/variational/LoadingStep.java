package org.ngfa.core.internal.variational;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.tile.TiledView;
import org.ngfa.core.prior.Rate;

/** The first half of a sweep for one view: given the scores, new loadings and offsets for every feature. */
final class LoadingStep {
    private final Problem problem;
    private final VariationalState before;
    private final int view;
    private final Loadings old;
    private final int width;
    private final List<PairUpdate.Shared> shared;

    private final double[] inclusion;
    private final double[] mean;
    private final double[] variance;
    private final double[] errors;
    private final PairUpdate[][] sumsByStrip;

    LoadingStep(Problem problem, VariationalState before, int view) {
        this.problem = problem;
        this.before = before;
        this.view = view;
        this.old = before.loadings().get(view);
        this.width = old.width();
        int features = old.features();
        List<Rate> rates = before.belief().rates().get(view);
        this.shared = old.pairs().stream()
                .map(pair -> PairUpdate.Shared.of(problem, rates.get(pair.factor()), pair, features))
                .toList();
        this.inclusion = new double[features * width];
        this.mean = old.mean().clone();
        this.variance = new double[features * width];
        this.errors = new double[features];
        this.sumsByStrip = new PairUpdate[(features + TiledView.SIDE - 1) / TiledView.SIDE][];
    }

    Operand operand() {
        Scores scores = before.scores();
        return new Operand(
                scores.mean(),
                scores.variance(),
                scores.width(),
                old.scoreColumns(scores.factors()),
                before.noise().get(view).bySample(),
                problem.model().noiseByFeature() ? Operand.Wanted.SQUARES : Operand.Wanted.GRAM);
    }

    /** Strips write to places of their own, so they can run at the same time. */
    void update(Strip strip) {
        PairUpdate[] pairs = new PairUpdate[width - 1];
        for (int k = 0; k < pairs.length; k++) {
            pairs[k] = new PairUpdate(problem, shared.get(k));
        }
        double[] precisions = before.noise().get(view).byFeature();
        for (int d = strip.from(); d < strip.to(); d++) {
            double[] gram = strip.gram(d);
            updateLoadings(strip, d, gram, precisions[d], pairs);
            if (problem.model().offsets()) {
                updateOffset(strip, d, gram, precisions[d]);
            }
            measure(strip, d, gram, precisions[d], pairs);
        }
        sumsByStrip[strip.from() / TiledView.SIDE] = pairs;
    }

    /** The new loadings; to be called once, after all strips. */
    Loadings finish() {
        List<Pair> pairs = new ArrayList<>();
        for (int k = 0; k < width - 1; k++) {
            PairUpdate total = sumsByStrip[0][k];
            for (int strip = 1; strip < sumsByStrip.length; strip++) {
                total.add(sumsByStrip[strip][k]);
            }
            pairs.add(total.finish(old.pairs().get(k)));
        }
        return new Loadings(List.copyOf(pairs), inclusion, mean, variance);
    }

    /** For each feature, Σₙ τₙ E[(x − f·g)²]; meaningful only where the noise varies by feature. */
    double[] errors() {
        return errors;
    }

    /** KL(q ‖ N(0, 1)) of all offsets. */
    double offsetDivergence() {
        double sum = 0;
        for (int at = width - 1; problem.model().offsets() && at < mean.length; at += width) {
            sum += (mean[at] * mean[at] + variance[at] - 1 - Math.log(variance[at])) / 2;
        }
        return sum;
    }

    private void updateLoadings(Strip strip, int feature, double[] gram, double precision, PairUpdate[] pairs) {
        int row = feature * width;
        for (int k = 0; k < pairs.length; k++) {
            int at = row + k;
            double p = precision * gram[k * width + k];
            double b = precision * Line.residual(strip, feature, gram, width, k, mean, row) + p * mean[at];
            pairs[k].update(p, b, old.inclusion()[at], mean[at] * mean[at] + old.variance()[at]);
            inclusion[at] = pairs[k].inclusion;
            mean[at] = pairs[k].mean;
            variance[at] = pairs[k].variance;
        }
    }

    private void updateOffset(Strip strip, int feature, double[] gram, double precision) {
        int at = feature * width + width - 1;
        double p = precision * gram[width * width - 1];
        double b =
                precision * Line.residual(strip, feature, gram, width, width - 1, mean, feature * width) + p * mean[at];
        variance[at] = 1 / (1 + p);
        mean[at] = variance[at] * b;
    }

    private void measure(Strip strip, int feature, double[] gram, double precision, PairUpdate[] pairs) {
        int row = feature * width;
        double error = strip.squares(feature);
        for (int k = 0; k < width; k++) {
            double g = mean[row + k];
            double diagonal = gram[k * width + k];
            double residual = Line.residual(strip, feature, gram, width, k, mean, row);
            error -= Line.explained(strip.product(feature, k), residual, diagonal, g, variance[row + k]);
            if (k < pairs.length) {
                pairs[k].addFitGain(precision * (g * residual + diagonal * (g * g - variance[row + k]) / 2));
            }
        }
        errors[feature] = Math.max(error, 0) + problem.model().noiseFloor() * gram[width * width - 1];
    }
}
