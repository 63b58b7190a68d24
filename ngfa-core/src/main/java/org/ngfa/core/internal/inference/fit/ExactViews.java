package org.ngfa.core.internal.inference.fit;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.numerics.SmallMatrices;

/**
 * Finds the views that have no noise at all, such as a few stimuli shown many times. Left alone, their precision grows
 * without limit and they dictate the factors. One random sketch of each view shows its rank, if that is low.
 */
public final class ExactViews {
    private static final int PROBES = 24;

    /** Relative to the largest squared singular value; values printed to six digits stay below it. */
    private static final double ROUNDING = 1e-10;

    private ExactViews() {}

    /** The names of the views whose rank is below 24, and at most half of what their shape allows. */
    public static List<String> of(PreparedData data) {
        RandomGenerator random = Draws.stream(0);
        List<Operand> probes =
                data.views().stream().map(view -> probes(view, random)).toList();
        Kernels kernels = KernelChoice.best();
        List<TallMatrix> sketches = data.views().stream()
                .map(view -> new TallMatrix(data.samples().size(), PROBES, kernels))
                .toList();
        data.forSamples(probes, strips -> {
            strips.forEach(strip -> copy(strip, sketches.get(strip.view())));
            return strips.size();
        });
        return IntStream.range(0, sketches.size())
                .filter(m -> data.views().get(m).likelihood().entries() == null)
                .filter(m -> isExact(data.views().get(m), sketches.get(m)))
                .mapToObj(m -> data.views().get(m).name())
                .toList();
    }

    /** Each feature weighs the same, or one in large units would make all the others look like rounding. */
    private static Operand probes(PreparedView view, RandomGenerator random) {
        double[] weights = random.doubles((long) view.size() * PROBES, -1, 1).toArray();
        Arrays.setAll(weights, i -> weights[i] / Math.sqrt(Math.max(view.squares(i / PROBES), Double.MIN_NORMAL)));
        return Operand.of(weights, PROBES, Operand.Wanted.PRODUCTS);
    }

    private static void copy(Strip strip, TallMatrix sketch) {
        for (int n = strip.from(); n < strip.to(); n++) {
            for (int c = 0; c < PROBES; c++) {
                sketch.set(n, c, strip.product(n, c));
            }
        }
    }

    private static boolean isExact(PreparedView view, TallMatrix sketch) {
        double[] values = SmallMatrices.spectrum(sketch.transposeTimes(sketch)).values();
        long rank = Arrays.stream(values)
                .filter(value -> value > ROUNDING * values[0])
                .count();
        long samples = IntStream.range(0, sketch.rows()).filter(view::has).count();
        return rank < PROBES && 2 * rank <= Math.min(samples - 1, view.size());
    }
}
