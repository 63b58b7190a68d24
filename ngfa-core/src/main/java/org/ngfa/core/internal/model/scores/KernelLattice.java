package org.ngfa.core.internal.model.scores;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The kernels that a smooth factor chooses among, all equally likely beforehand. A point is a step on each of four scales. */
final class KernelLattice {
    /** The point of a factor that is not smooth at all, which is as likely beforehand as all others together. */
    static final List<Integer> ROUGH = List.of(-1, 0, 0, 0);

    private static final double[] RESTS = {0.95, 0.85, 0.7, 0.5, 0.3, 0.15, 0.07, 0.03, 0.01, 0.003};

    /** The groups' own share of the smooth variance. */
    private static final double[] OWN_SHARES = {0.002, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.98};

    private final boolean grouped;
    private final int[] sizes;

    KernelLattice(CourseBasis basis) {
        SplineGrid shared = basis.shared();
        grouped = shared != null;
        sizes = new int[] {
            RESTS.length,
            grouped ? OWN_SHARES.length : 1,
            basis.own().priors().size(),
            shared == null ? 1 : shared.priors().size()
        };
    }

    CourseKernel kernel(List<Integer> point) {
        double rest = RESTS[point.get(0)];
        return new CourseKernel(
                rest, (1 - rest) * (grouped ? OWN_SHARES[point.get(1)] : 1), point.get(2), point.get(3));
    }

    /** The log prior odds against any one smooth kernel. */
    double cost() {
        return Arrays.stream(sizes).mapToDouble(Math::log).sum();
    }

    /**
     * The best point that is reached uphill from {@code start}, or {@link #ROUGH}. A rough factor starts from the best of
     * a few faintly smooth kernels, if that fits it at all.
     *
     * @param gain a kernel's log evidence less that of independent scores
     */
    List<Integer> climb(List<Integer> start, ToDoubleFunction<CourseKernel> gain) {
        Map<List<Integer>, Double> tried = new HashMap<>();
        ToDoubleFunction<List<Integer>> value =
                point -> tried.computeIfAbsent(point, key -> gain.applyAsDouble(kernel(key)));
        List<Integer> best = start.equals(ROUGH) ? Collections.max(faint(), Comparator.comparingDouble(value)) : start;
        List<Integer> before = value.applyAsDouble(best) > 0 ? ROUGH : best;
        while (!best.equals(before)) {
            before = best;
            for (int axis = 0; axis < sizes.length; axis++) {
                best = along(along(best, axis, 1, value), axis, -1, value);
            }
        }
        return value.applyAsDouble(best) > cost() ? best : ROUGH;
    }

    private List<List<Integer>> faint() {
        return IntStream.range(0, 3)
                .mapToObj(third -> List.of(1, sizes[1] / 2, third * sizes[2] / 3, third * sizes[3] / 3))
                .toList();
    }

    private List<Integer> along(List<Integer> from, int axis, int step, ToDoubleFunction<List<Integer>> value) {
        List<Integer> next = new ArrayList<>(from);
        next.set(axis, from.get(axis) + step);
        boolean better = next.get(axis) >= 0
                && next.get(axis) < sizes[axis]
                && value.applyAsDouble(next) > value.applyAsDouble(from);
        return better ? along(next, axis, step, value) : from;
    }
}
