package org.ngfa.baselines.internal.common;

import java.util.Arrays;
import java.util.List;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.numerics.RowMatrices;

/** Multiplies scores by Xₘ·Xₘᵀ, which is all that an iteration of GFA needs from the data. */
public final class SampleKernel {
    private static final int MOST_SAMPLES_STORED = 1000;
    private static final int COLUMNS_AT_ONCE = 64;

    private final ViewPasses data;

    /** Xₘ·Xₘᵀ itself where it is smaller than the data, so that iterations never touch them; otherwise empty. */
    private final List<double[][]> stored;

    public SampleKernel(ViewPasses data) {
        this.data = data;
        boolean small = data.samples() <= MOST_SAMPLES_STORED && data.views() * data.samples() <= data.allFeatures();
        stored = small ? compute() : List.of();
    }

    /** Z·Xₘ·Xₘᵀ for each view. */
    public List<double[][]> times(double[][] scores) {
        return stored.isEmpty()
                ? throughData(scores)
                : stored.stream()
                        .map(kernel -> RowMatrices.times(scores, kernel))
                        .toList();
    }

    private List<double[][]> throughData(double[][] scores) {
        List<Operand> projected = data.project(scores).stream()
                .map(table -> table.operand(Operand.Wanted.PRODUCTS))
                .toList();
        return data.sums(projected).stream().map(ViewPasses.Sums::products).toList();
    }

    private List<double[][]> compute() {
        int samples = data.samples();
        double[][] identity = RowMatrices.identity(samples);
        List<double[][]> kernels = data.perView(m -> new double[samples][]);
        for (int from = 0; from < samples; from += COLUMNS_AT_ONCE) {
            int to = Math.min(from + COLUMNS_AT_ONCE, samples);
            List<double[][]> rows = throughData(Arrays.copyOfRange(identity, from, to));
            for (int m = 0; m < data.views(); m++) {
                System.arraycopy(rows.get(m), 0, kernels.get(m), from, to - from);
            }
        }
        return kernels;
    }
}
