package org.ngfa.core.recipe;

import java.util.Arrays;
import java.util.List;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.algebra.Varimax;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.numerics.RowMatrices;

/** Rotations that make loadings sparser. They serve starts, and methods that rotate their result. */
public final class Rotations {
    private Rotations() {}

    /** The orthogonal matrix that makes the loadings times it most nearly sparse (Kaiser 1958). Each view is feature × factor. */
    public static Matrix varimax(List<Matrix> views) {
        int factors = views.get(0).columns();
        if (factors == 0) {
            return Matrix.of(new double[0][]);
        }
        List<TallMatrix> blocks = views.stream()
                .map(view -> TallMatrix.of(
                        Arrays.stream(view.toArray())
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                        factors,
                        KernelChoice.best()))
                .toList();
        try (Workers one = new Workers(1)) {
            return Matrix.of(Varimax.rotation(blocks, RowMatrices.identity(factors), one));
        }
    }
}
