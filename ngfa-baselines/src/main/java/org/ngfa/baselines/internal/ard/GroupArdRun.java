package org.ngfa.baselines.internal.ard;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.SampleKernel;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * Variational inference for loadings wₖ ~ N(0, I/αₘₖ) in view m, with q(Z)·q(W)·q(α)·q(τ): GFA, and BIBFA for two views.
 * The mean loadings are τₘ·Σₘ·Z·Xₘ, so they need not be formed until the end.
 */
public final class GroupArdRun extends ArdRun {
    private final SampleKernel kernel;
    private final boolean rotates;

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
        super(data, factors, firstPrecision, tolerance, seed);
        this.kernel = kernel;
        this.rotates = rotates;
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
        bound = updateScoresAndNoise(sums, bound);
        ArdRotation rotation = rotate(sums);
        bound += data.allFeatures() * rotation.logDeterminant() + updateRelevance(rotation) - scores.divergence();
        prune();
        return reached(bound);
    }

    /** Σₘ = (diag α + τ·E[Z·Zᵀ])⁻¹, the same for all features of the view. */
    private SmallMatrices.Inverse loadingCovariance(int view) {
        double[][] precision = RowMatrices.diagonal(relevance[view]);
        RowMatrices.add(precision, noisePrecisions[view], scores.moments());
        return SmallMatrices.invertDefinite(precision);
    }

    /** τₘ·Σₘ, which turns Z·Xₘ into the mean loadings. */
    private double[][] gain(int view, double[][] covariance) {
        double[][] gain = new double[factors()][factors()];
        RowMatrices.add(gain, noisePrecisions[view], covariance);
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
        ArdRotation rotation = new ArdRotation(scores.moments(), grams, data.samples(), data.features(), VAGUE);
        if (rotates) {
            rotation.optimise(margin);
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
                relevance[m][k] = VAGUE.mean(data.features(m), squares);
                share += VAGUE.logEvidence(data.features(m), squares);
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
    public void sync(StateFields state) {
        super.sync(state);
        relevance = state.sync(relevance);
    }

    @Override
    List<Estimate> loadings() {
        List<FactorTable> projected = data.project(scores.mean());
        return data.perView(m -> loadings(m, projected.get(m)));
    }

    private Estimate loadings(int view, FactorTable projected) {
        double[][] covariance = loadingCovariance(view).matrix();
        double[][] mean = RowMatrices.times(gain(view, covariance), projected.toRows());
        return new Estimate(
                Matrix.generate(projected.lines(), factors(), (d, k) -> mean[k][d]),
                Matrix.generate(projected.lines(), factors(), (d, k) -> covariance[k][k]));
    }
}
