package org.ngfa.core.internal.model.scores;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;

/**
 * A score is a course that all groups share, plus its group's own course, plus an independent part. Each factor chooses
 * its kernel by the evidence. A sample whose place is unknown has a standard normal score.
 *
 * <p>The state is the factor's age in sweeps and its point in the {@link KernelLattice}. A smooth factor's also holds the
 * last likelihood of its scores, from which its courses are described.
 */
final class SmoothScores extends CoupledScores {
    private static final int HEAD = 1 + KernelLattice.ROUGH.size();

    /** The kernel is chosen anew after this many sweeps, and in every other sweep of a younger factor. */
    private static final int REVIEW = 6;

    private final Places places;
    private final Grouping grouping;
    private final CourseBasis basis;
    private final KernelLattice lattice;

    SmoothScores(Places places, Grouping grouping) {
        this.places = places;
        this.grouping = grouping;
        this.basis = new CourseBasis(places, grouping);
        this.lattice = new KernelLattice(basis);
    }

    @Override
    public Series start() {
        return Series.generate(HEAD, i -> i == 0 ? 0 : KernelLattice.ROUGH.get(i - 1));
    }

    @Override
    Learned infer(Series state, Block block) {
        double[] precisions = block.precisions();
        double[] shifts = block.shifts();
        double ofPlaced = independent(block, true);
        double evidence = independent(block, false) + ofPlaced;
        int age = (int) state.get(0);
        List<Integer> point = age % (age < REVIEW ? 2 : REVIEW) != 0
                ? point(state)
                : lattice.climb(
                        point(state),
                        kernel -> new CoursePosterior(basis, kernel, precisions, shifts).logEvidence() - ofPlaced);
        double[] next = new double[point.equals(KernelLattice.ROUGH) ? HEAD : HEAD + 2 * block.size()];
        next[0] = age + 1;
        IntStream.range(1, HEAD).forEach(i -> next[i] = point.get(i - 1));
        if (next.length > HEAD) {
            evidence += smooth(block, lattice.kernel(point)) - ofPlaced - lattice.cost();
            System.arraycopy(precisions, 0, next, HEAD, block.size());
            System.arraycopy(shifts, 0, next, HEAD + block.size(), block.size());
        }
        return new Learned(Series.of(next), evidence);
    }

    @Override
    public Attributes describe(List<Series> states, Series multipliers) {
        CourseTable table = new CourseTable(places, basis, grouping.levels().size());
        for (int k = 0; k < states.size(); k++) {
            double[] state = states.get(k).toArray();
            if (state.length == HEAD) {
                table.addRough();
            } else {
                table.add(
                        lattice.kernel(point(states.get(k))),
                        Arrays.copyOfRange(state, HEAD, HEAD + places.samples()),
                        Arrays.copyOfRange(state, HEAD + places.samples(), state.length),
                        multipliers.get(k));
            }
        }
        return grouping.addedTo(table.addedTo(places.describe()));
    }

    static List<Integer> point(Series state) {
        return IntStream.range(1, HEAD).mapToObj(i -> (int) state.get(i)).toList();
    }

    /** Gives standard normal posteriors to the samples that have a place, or have none, and returns their log evidence. */
    private double independent(Block block, boolean placed) {
        double fit = 0;
        LogProduct widening = new LogProduct();
        for (int n = 0; n < block.size(); n++) {
            if (places.isKnown(n) == placed) {
                widening.multiply(1 + block.precisions()[n]);
                block.variances()[n] = 1 / (1 + block.precisions()[n]);
                block.means()[n] = block.variances()[n] * block.shifts()[n];
                fit += block.means()[n] * block.shifts()[n];
            }
        }
        return (fit - widening.log()) / 2;
    }

    private double smooth(Block block, CourseKernel kernel) {
        CoursePosterior posterior = new CoursePosterior(basis, kernel, block.precisions(), block.shifts());
        List<CoursePosterior.Course> courses = posterior.courses();
        for (int g = 0; g < basis.groups().size(); g++) {
            for (CourseBasis.Point point : basis.groups().get(g)) {
                int n = point.sample();
                CoursePosterior.Moments course = courses.get(g).at(point);
                double shrink = 1 / (1 + kernel.rest() * block.precisions()[n]);
                block.means()[n] = shrink * (course.mean() + kernel.rest() * block.shifts()[n]);
                block.variances()[n] = shrink * (kernel.rest() + shrink * course.variance());
            }
        }
        return posterior.logEvidence();
    }
}
