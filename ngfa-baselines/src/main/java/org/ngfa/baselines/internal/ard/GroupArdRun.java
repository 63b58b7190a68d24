package org.ngfa.baselines.internal.ard;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ngfa.baselines.internal.common.AscentRun;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.GaussianScores;
import org.ngfa.baselines.internal.common.PlateauRule;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.RunResult;
import org.ngfa.baselines.internal.common.SampleKernel;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * Variational inference for loadings wₖ ~ N(0, I/αₘₖ) in view m, with q(Z)·q(W)·q(α)·q(τ): GFA, and BIBFA for two views.
 * The mean loadings are τₘ·Σₘ·Z·Xₘ, so they need not be formed until the end.
 */
public final class GroupArdRun implements AscentRun {
    private final ViewPasses data;
    private final SampleKernel kernel;
    private final boolean rotates;
    private final GaussianScores scores;
    private final ViewNoise noise;
    private final PlateauRule plateau;

    /** E[αₘₖ], view × factor. */
    private double[][] relevance;

    public GroupArdRun(
            ViewPasses data,
            SampleKernel kernel,
            int factors,
            boolean rotates,
            double firstPrecision,
            double tolerance,
            long seed) {
        this.data = data;
        this.kernel = kernel;
        this.rotates = rotates;
        scores = new GaussianScores(factors, data.samples(), new RandomStream(seed));
        noise = new ViewNoise(data, firstPrecision);
        plateau = new PlateauRule(tolerance, data.allEntries());
        // At first the factors share a view's unit variance equally.
        relevance = data.perView(m -> Vectors.filled(factors, factors)).toArray(double[][]::new);
    }

    @Override
    public double step() {
        List<double[][]> smoothed = kernel.times(scores.mean());
        List<ViewPasses.Sums> sums = new ArrayList<>();
        double bound = 0;
        for (int m = 0; m < data.views(); m++) {
            SmallMatrices.Inverse covariance = loadingCovariance(m);
            sums.add(loadingSums(m, covariance.matrix(), smoothed.get(m)));
            bound += data.features(m) / 2.0 * (factors() - covariance.logDeterminant());
        }
        scores.update(sums, noise.precisions());
        for (int m = 0; m < data.views(); m++) {
            bound += noise.update(m, scores.error(sums.get(m), data.squares(m)));
        }
        ArdRotation rotation = rotate(sums);
        bound += data.allFeatures() * rotation.logDeterminant() + updateRelevance(rotation) - scores.divergence();
        prune();
        return plateau.note(bound);
    }

    /** Σₘ = (diag α + τ·E[Z·Zᵀ])⁻¹, the same for all features of the view. */
    private SmallMatrices.Inverse loadingCovariance(int view) {
        double[][] precision = RowMatrices.diagonal(relevance[view]);
        RowMatrices.add(precision, noise.precisions()[view], scores.moments());
        return SmallMatrices.invertDefinite(precision);
    }

    /** τₘ·Σₘ, which turns Z·Xₘ into the mean loadings. */
    private double[][] gain(int view, double[][] covariance) {
        double[][] gain = new double[factors()][factors()];
        RowMatrices.add(gain, noise.precisions()[view], covariance);
        return gain;
    }

    private ViewPasses.Sums loadingSums(int view, double[][] covariance, double[][] smoothed) {
        double[][] gain = gain(view, covariance);
        double[][] gram = RowMatrices.sandwich(gain, RowMatrices.symmetricProduct(smoothed, scores.mean()));
        RowMatrices.add(gram, data.features(view), covariance);
        return new ViewPasses.Sums(RowMatrices.times(gain, smoothed), gram);
    }

    private ArdRotation rotate(List<ViewPasses.Sums> sums) {
        double[][][] grams = sums.stream().map(ViewPasses.Sums::gram).toArray(double[][][]::new);
        ArdRotation rotation =
                new ArdRotation(scores.moments(), grams, data.samples(), data.features(), ViewNoise.VAGUE);
        if (rotates) {
            rotation.optimise(plateau.margin());
            scores.map(rotation.scoreMap(), rotation.scoreMoments(), rotation.logDeterminant());
        }
        return rotation;
    }

    /** Updates q(α), and returns its share of the bound with that of the loadings' prior. */
    private double updateRelevance(ArdRotation rotation) {
        double share = 0;
        for (int m = 0; m < data.views(); m++) {
            for (int k = 0; k < factors(); k++) {
                double squares = rotation.loadingMoments(m)[k][k];
                relevance[m][k] = ViewNoise.VAGUE.mean(data.features(m), squares);
                share += ViewNoise.VAGUE.logEvidence(data.features(m), squares);
            }
        }
        return share;
    }

    private void prune() {
        int[] used = scores.used();
        if (used.length < factors()) {
            scores.keep(used);
            relevance = RowMatrices.selectColumns(relevance, used);
        }
    }

    @Override
    public PlateauRule plateau() {
        return plateau;
    }

    @Override
    public int factors() {
        return scores.factors();
    }

    @Override
    public void sync(StateFields state) {
        scores.sync(state);
        noise.sync(state);
        plateau.sync(state);
        relevance = state.sync(relevance);
    }

    @Override
    public RunResult posterior() {
        List<FactorTable> projected = data.project(scores.mean());
        return new RunResult(scores.estimate(), data.perView(m -> view(m, projected.get(m))), isFinished(), Map.of());
    }

    private ViewPosterior view(int view, FactorTable projected) {
        double[][] covariance = loadingCovariance(view).matrix();
        double[][] mean = RowMatrices.times(gain(view, covariance), projected.toRows());
        Estimate loadings = new Estimate(
                Matrix.generate(projected.lines(), factors(), (d, k) -> mean[k][d]),
                Matrix.generate(projected.lines(), factors(), (d, k) -> covariance[k][k]));
        return RunResult.view(loadings, null, noise.featureVariances(view), data.samples());
    }
}
