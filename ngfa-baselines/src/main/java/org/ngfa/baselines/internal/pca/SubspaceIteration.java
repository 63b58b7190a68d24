package org.ngfa.baselines.internal.pca;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.baselines.internal.common.AscentRun;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.RunResult;
import org.ngfa.baselines.internal.common.SampleKernel;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.recipe.Rotations;

/** Finds the leading eigenvectors of Σₘ Xₘ·Xₘᵀ by multiplying a basis by it and making that orthonormal again. */
public final class SubspaceIteration extends AscentRun {
    /** A direction whose squared eigenvalue is below this share of the largest is rounding error. */
    private static final double NEGLIGIBLE = 1e-13;

    private final SampleKernel kernel;
    private final boolean rotates;

    /** Factor × sample. */
    private double[][] basis;

    public SubspaceIteration(ViewPasses data, int factors, double tolerance, boolean rotates, long seed) {
        super(data, tolerance);
        this.rotates = rotates;
        kernel = new SampleKernel(data);
        basis = new RandomStream(seed).normals(factors, data.samples());
    }

    /** Returns the sum of the estimated eigenvalues, which is the sum of squares explained. */
    @Override
    public double step() {
        int size = factors();
        double[][] image = new double[size][data.samples()];
        kernel.times(basis).forEach(part -> RowMatrices.add(image, 1, part));
        SmallMatrices.Spectrum spectrum = SmallMatrices.spectrum(RowMatrices.symmetricProduct(image, image));
        double[] eigenvalues = Arrays.stream(spectrum.values())
                .filter(square -> square > NEGLIGIBLE * spectrum.values()[0])
                .map(Math::sqrt)
                .toArray();
        Matrix whitening =
                Matrix.generate(eigenvalues.length, size, (k, j) -> spectrum.vectors()[j][k] / eigenvalues[k]);
        basis = RowMatrices.times(whitening.toArray(), image);
        return reached(StatUtils.sum(eigenvalues));
    }

    @Override
    public int factors() {
        return basis.length;
    }

    @Override
    public boolean findsFactorCount() {
        return false;
    }

    @Override
    public void sync(StateFields state) {
        basis = state.sync(basis);
        syncPlateau(state);
    }

    @Override
    public RunResult posterior() {
        double[][] turned = rotates ? byVarimax() : basis;
        List<FactorTable> projected = data.project(turned);
        Matrix scores = FactorTable.ofRows(turned, data.samples()).toMatrix();
        return new RunResult(
                RunResult.certain(scores), data.perView(m -> view(m, projected.get(m))), isFinished(), Map.of());
    }

    /** The loadings that are rotated are the components, each scaled by its singular value. */
    private double[][] byVarimax() {
        Matrix rotation = Rotations.varimax(
                data.project(basis).stream().map(FactorTable::toMatrix).toList());
        return RowMatrices.times(RowMatrices.transpose(rotation.toArray()), basis);
    }

    private ViewPosterior view(int view, FactorTable loadings) {
        double[][] rows = loadings.toRows();
        double left = (data.squares(view) - RowMatrices.dot(rows, rows)) / data.entries(view);
        double noise = Math.max(left, RunResult.NOISE_FLOOR);
        return RunResult.view(RunResult.certain(loadings.toMatrix()), null, d -> noise, data.samples());
    }
}
