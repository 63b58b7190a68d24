package org.ngfa.core.internal.model.scores;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The splines in which courses are expanded, and their values at the samples. Each group has a course of its own. Named
 * groups also share one; without them the single group's course is all there is.
 */
final class CourseBasis {
    /** The even grid over time has at most this many intervals. Finer detail counts as the independent part of a score. */
    private static final int MOST_CELLS_IN_TIME = 120;

    /**
     * The even grid over a plane is sized for at most this many cells. Finer detail counts as the independent part of a
     * score.
     */
    private static final int MOST_CELLS_IN_SPACE = 700;

    /** The shared course is tied to every group's, at a cost of its size squared for each of their coefficients. */
    private static final int MOST_SHARED_CELLS = 36;

    private final SplineGrid own;
    private final @Nullable SplineGrid shared;
    private final List<List<Point>> groups;

    /** A place in both grids. {@code sample} is −1 if no sample lies there. */
    record Point(int sample, SplineGrid.Stencil own, SplineGrid.Stencil shared) {}

    CourseBasis(Places places, Grouping grouping) {
        int distinct = places.distinct();
        int perGroup = (int) places.known().count() / grouping.members().size();
        int cells = places.dimensions() == 1
                ? within(12, Math.min(2 * distinct, grouping.isNamed() ? perGroup / 2 : perGroup), MOST_CELLS_IN_TIME)
                : within(25, Math.min(distinct, perGroup / (grouping.isNamed() ? 16 : 4)), MOST_CELLS_IN_SPACE);
        own = new SplineGrid(places, cells, !grouping.isNamed());
        shared = grouping.isNamed() ? new SplineGrid(places, within(12, 2 * distinct, MOST_SHARED_CELLS), true) : null;
        groups = grouping.members().stream()
                .map(members -> Arrays.stream(members)
                        .filter(places::isKnown)
                        .mapToObj(n -> point(n, places.inBox(n)))
                        .toList())
                .toList();
    }

    SplineGrid own() {
        return own;
    }

    @Nullable
    SplineGrid shared() {
        return shared;
    }

    /** Each group's samples whose place is known. */
    List<List<Point>> groups() {
        return groups;
    }

    Point point(int sample, double[] inBox) {
        SplineGrid.Stencil stencil = own.stencil(inBox);
        return new Point(sample, stencil, shared == null ? stencil : shared.stencil(inBox));
    }

    /** Enough points along a side to interpolate a course between them. */
    int tablePoints(int axis) {
        return 2 * Math.max(own.cells(axis), shared == null ? 0 : shared.cells(axis)) + 1;
    }

    private static int within(int least, int wanted, int most) {
        return Math.max(least, Math.min(wanted, most));
    }
}
