package org.ngfa.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.ViewPosterior;

/**
 * Variational inference for loadings wₖ ~ N(0, I/αₘₖ) in view m, with q(Z)·q(W)·q(α)·q(τ): GFA, and BIBFA for two views.
 * The mean loadings are τₘ·Σₘ·Z·Xₘ, so they need not be formed until the end.
 */
final class GroupArdRun implements ClimbingRun {
    private final ViewPasses data;
    private final SampleKernel kernel;
    private final boolean rotates;
    private final GaussianScores scores;
    private final ViewNoise noise;
    private final Plateau plateau;

    /** E[αₘₖ], view × factor. */
    private double[][] relevance;

    GroupArdRun(ViewPasses data, SampleKernel kernel, int factors, boolean rotates, double tolerance, long seed) {
        this.data = data;
        this.kernel = kernel;
        this.rotates = rotates;
        scores = new GaussianScores(factors, data.samples(), new Variates(seed));
        noise = new ViewNoise(data);
        plateau = new Plateau(tolerance, data.allCells());
        // At first the factors share a view's unit variance equally.
        relevance = data.perView(m -> Rows.filled(factors, factors)).toArray(double[][]::new);
    }

    @Override
    public double step() {
        List<double[][]> smoothed = kernel.times(scores.mean());
        List<ViewPasses.Sums> sums = new ArrayList<>();
        double bound = 0;
        for (int m = 0; m < data.views(); m++) {
            Square.Inverse covariance = loadingCovariance(m);
            sums.add(loadingSums(m, covariance.matrix(), smoothed.get(m)));
            bound +=
                    data.features(m) / 2.0 * (factors() * Math.log(2 * Math.PI * Math.E) - covariance.logDeterminant());
        }
        scores.update(sums, noise.precisions());
        for (int m = 0; m < data.views(); m++) {
            bound += noise.update(m, scores.error(sums.get(m), data.squares(m)));
        }
        Rotation rotation = rotate(sums);
        bound += data.allFeatures() * rotation.logDeterminant() + updateRelevance(rotation) - scores.divergence();
        prune();
        return plateau.note(bound);
    }

    /** Σₘ = (diag α + τ·E[Z·Zᵀ])⁻¹, the same for all features of the view. */
    private Square.Inverse loadingCovariance(int view) {
        double[][] precision = Square.diagonal(relevance[view]);
        Rows.add(precision, noise.precisions()[view], scores.moments());
        return Square.invertDefinite(precision);
    }

    /** τₘ·Σₘ, which turns Z·Xₘ into the mean loadings. */
    private double[][] gain(int view, double[][] covariance) {
        double[][] gain = new double[factors()][factors()];
        Rows.add(gain, noise.precisions()[view], covariance);
        return gain;
    }

    private ViewPasses.Sums loadingSums(int view, double[][] covariance, double[][] smoothed) {
        double[][] gain = gain(view, covariance);
        double[][] gram = Square.sandwich(gain, Rows.symmetricProduct(smoothed, scores.mean()));
        Rows.add(gram, data.features(view), covariance);
        return new ViewPasses.Sums(Rows.combine(gain, smoothed), gram);
    }

    private Rotation rotate(List<ViewPasses.Sums> sums) {
        double[][][] grams = sums.stream().map(ViewPasses.Sums::gram).toArray(double[][][]::new);
        Rotation rotation = new Rotation(scores.moments(), grams, data.samples(), data.features(), GammaPrior.VAGUE);
        if (rotates) {
            rotation.optimise(plateau.margin());
            scores.rotate(rotation);
        }
        return rotation;
    }

    /** Updates q(α), and returns its share of the bound with that of the loadings' prior. */
    private double updateRelevance(Rotation rotation) {
        double share = 0;
        for (int m = 0; m < data.views(); m++) {
            for (int k = 0; k < factors(); k++) {
                double squares = rotation.loadingMoments(m)[k][k];
                relevance[m][k] = GammaPrior.VAGUE.mean(data.features(m), squares);
                share += GammaPrior.VAGUE.logEvidence(data.features(m), squares);
            }
        }
        return share;
    }

    private void prune() {
        int[] used = scores.used();
        if (used.length < factors()) {
            scores.keep(used);
            relevance = Rows.selectColumns(relevance, used);
        }
    }

    @Override
    public Plateau plateau() {
        return plateau;
    }

    @Override
    public int factors() {
        return scores.factors();
    }

    @Override
    public void pass(Tape tape) {
        scores.pass(tape);
        noise.pass(tape);
        plateau.pass(tape);
        relevance = tape.pass(relevance);
    }

    @Override
    public RunResult posterior() {
        List<Table> projected = data.project(scores.mean());
        return new RunResult(scores.estimate(), data.perView(m -> view(m, projected.get(m))), isFinished(), Map.of());
    }

    private ViewPosterior view(int view, Table projected) {
        double[][] covariance = loadingCovariance(view).matrix();
        double[][] mean = Rows.combine(gain(view, covariance), projected.toRows());
        Estimate loadings = new Estimate(
                Matrix.generate(projected.lines(), factors(), (d, k) -> mean[k][d]),
                Matrix.generate(projected.lines(), factors(), (d, k) -> covariance[k][k]));
        return RunResult.view(loadings, null, noise.featureVariances(view), data.samples());
    }
}
