package org.ngfa.io.table.internal.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.internal.numerics.special.Excerpts;

/**
 * Proposes sums and means of neighbouring lines: of all the others, or of a run before or after the line. Running sums
 * at a few places refute nearly all claims at once, so the time grows only with the number of lines.
 */
final class RunSearch {
    private static final int PROBES = 8;
    private static final int FEWEST_PROBES = 3;

    /** About so many runs are tried on each side of the lines: all in a small table, the short and near in a large one. */
    private static final int RUNS = 100_000;

    /**
     * Runs of up to this many lines are tried even far from the ends of a large table, so a mean is found there for up
     * to this many parts. The limit keeps the search from slowing the reading of a table.
     */
    private static final int SHORT_RUN = 12;

    private static final int MOST_OMITTED = 3;

    /** So many lines at each end of the table are compared with runs of any length. */
    private static final int EDGE = 8;

    /** A line of fewer steps, as of 0 and 1, would pass the probes all the time and then prove nothing. */
    private static final int FEWEST_STEPS = 4;

    /** The search ends when false claims of so many parts have passed the probes, which bounds its time on any table. */
    private static final long MOST_FALSE_PARTS = 300_000;

    private final Lines lines;
    private final int[] order;
    private final RunningSums[] probes;

    /** The running sums of the lines' variances. */
    private final double[] variances;

    private long falseParts;

    /** Searches among the lines of {@code order}, as if there were no others between them. */
    RunSearch(Lines lines, int[] order) {
        this.lines = lines;
        this.order = order;
        this.probes = Arrays.stream(Excerpts.spread(lines.excerpt(), 4 * PROBES))
                .mapToObj(place -> new int[] {place, filled(place)})
                .sorted(Comparator.comparingInt(counted -> -counted[1]))
                .limit(PROBES)
                .map(counted -> new RunningSums(lines, order, counted[0]))
                .toArray(RunningSums[]::new);
        this.variances = new double[order.length + 1];
        for (int i = 0; i < order.length; i++) {
            variances[i + 1] = variances[i] + Math.pow(lines.deviation(order[i]), 2);
        }
    }

    /** The likeliest claims come first, in case the search must end early: of all the others, then at the edges. */
    List<Aggregate> find() {
        List<Aggregate> ofAll = find(line -> true, this::ofAll);
        return ofAll.isEmpty()
                ? Stream.concat(
                                find(this::isAtEdge, this::beside).stream(),
                                find(line -> !isAtEdge(line), this::beside).stream())
                        .toList()
                : ofAll;
    }

    private List<Aggregate> find(IntPredicate among, BiFunction<Integer, RunningSums, Optional<Aggregate>> search) {
        List<Aggregate> found = new ArrayList<>();
        for (int line = 0; line < order.length && falseParts < MOST_FALSE_PARTS; line++) {
            RunningSums best = bestProbe(line);
            if (among.test(line) && best.size(line) >= FEWEST_STEPS) {
                search.apply(line, best).ifPresent(found::add);
            }
        }
        return found;
    }

    private RunningSums bestProbe(int line) {
        RunningSums best = probes[0];
        for (RunningSums probe : probes) {
            best = probe.size(line) > best.size(line) ? probe : best;
        }
        return best;
    }

    private boolean isAtEdge(int line) {
        return line < EDGE || line >= order.length - EDGE;
    }

    private int filled(int place) {
        int count = 0;
        for (int line : order) {
            count += Math.abs(lines.get(line, place)) > 0 ? 1 : 0;
        }
        return count;
    }

    /** Tries all the other lines, and all but a few beside it, since a sum and a mean often stand together. */
    private Optional<Aggregate> ofAll(int line, RunningSums best) {
        int count = order.length;
        for (int omitted = 0; omitted <= Math.min(MOST_OMITTED, count - 3); omitted++) {
            for (int after = Math.max(0, omitted - line); after <= omitted && line + after < count; after++) {
                int from = line + after + 1;
                Optional<Aggregate> found = test(line, from, from + count - 1 - omitted, best);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Aggregate> beside(int line, RunningSums best) {
        return beside(line, -1, best).or(() -> beside(line, 1, best));
    }

    /** Tries the runs on one side. A run may always grow while its sum falls short, which for ordinary lines soon ends. */
    private Optional<Aggregate> beside(int line, int side, RunningSums best) {
        int count = order.length;
        int longest = isAtEdge(line) ? count : Math.max(SHORT_RUN, RUNS / count);
        int farthest = isAtEdge(line) ? Math.max(EDGE, RUNS / count / 2) : Math.max(1, RUNS / count / count);
        int available = side < 0 ? line : count - 1 - line;
        for (int gap = 0; gap < farthest; gap++) {
            boolean grows = true;
            for (int length = 2; grows && gap + length <= available; length++) {
                int from = side < 0 ? line - gap - length : line + gap + 1;
                Optional<Aggregate> found = test(line, from, from + length, best);
                if (found.isPresent()) {
                    return found;
                }
                grows = length < longest || best.fallsShort(line, from, from + length);
            }
        }
        return Optional.empty();
    }

    private Optional<Aggregate> test(int line, int from, int to, RunningSums best) {
        Optional<Aggregate> sum = passesProbes(line, Statistic.SUM, from, to, best)
                ? proven(line, Statistic.SUM, from, to)
                : Optional.empty();
        return sum.isEmpty()
                        && passesProbes(line, Statistic.MEAN, from, to, best)
                        && variesEnough(from, to, best.step(line))
                ? proven(line, Statistic.MEAN, from, to)
                : sum;
    }

    private Optional<Aggregate> proven(int line, Statistic statistic, int from, int to) {
        if (falseParts >= MOST_FALSE_PARTS) {
            return Optional.empty();
        }
        int[] parts = IntStream.range(from, to)
                .map(part -> order[part % order.length])
                .sorted()
                .toArray();
        Aggregate claim = new Aggregate(order[line], statistic, parts);
        // A claim chooses its line and, unless it takes all the others, both ends of its run.
        int choices = parts.length == order.length - 1 ? 1 : 3;
        boolean proven = Evidence.proves(lines, claim, choices * Math.log(order.length));
        falseParts += proven ? 0 : parts.length;
        return proven ? Optional.of(claim) : Optional.empty();
    }

    /** Among lines that vary by a step or two, as ratings do, each is near the mean of any others. */
    private boolean variesEnough(int from, int to, double step) {
        return RunningSums.over(variances, from, to) > (to - from) * 4 * step * step;
    }

    /** A claim must hold at all the probes, or at all those without gaps if there are enough. */
    private boolean passesProbes(int line, Statistic statistic, int from, int to, RunningSums best) {
        boolean holdsAtGaps = !best.refutes(line, statistic, from, to);
        if (!holdsAtGaps && best.isComplete(line, from, to)) {
            return false;
        }
        int withoutGaps = 0;
        for (RunningSums probe : probes) {
            boolean complete = probe.isComplete(line, from, to);
            if ((complete || holdsAtGaps) && probe.refutes(line, statistic, from, to)) {
                if (complete) {
                    return false;
                }
                holdsAtGaps = false;
            }
            withoutGaps += complete ? 1 : 0;
        }
        return holdsAtGaps || withoutGaps >= FEWEST_PROBES;
    }
}
