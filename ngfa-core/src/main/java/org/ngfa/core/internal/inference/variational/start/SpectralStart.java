package org.ngfa.core.internal.inference.variational.start;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.numerics.algebra.Varimax;
import org.ngfa.core.numerics.RowMatrices;

/**
 * A start from the {@linkplain LeadingDirections leading singular vectors} of the scaled views, rotated to sparse factors.
 *
 * @param firstProbes how many directions are looked for at first; most data have fewer, and the number doubles if not
 * @param spareProbes how many more are looked for than are found, since the last few of a random sketch are inexact
 * @param margin how far beyond the largest value of noise a direction must lie, as that value is itself random
 * @param mostRounds a ceiling on the turns between rank and noise, which as a rule settle in a few
 * @param clearOfLeast a value this many times the least one is signal, whatever the noise
 * @param leastNoise the least noise that a view is credited with here, so that an exact view does not drown the others
 */
public record SpectralStart(
        int firstProbes, int spareProbes, double margin, int mostRounds, double clearOfLeast, double leastNoise)
        implements StartStep {
    public static final SpectralStart DEFAULT = new SpectralStart(24, 4, 1.1, 20, 2, 0.01);

    /**
     * The leading directions as factors. Later restarts differ from the first by a higher rank and a random start of
     * the rotation.
     */
    @Override
    public VariationalState of(VariationalProblem problem, int restart, RandomGenerator random) {
        LeadingDirections directions = ofFullRank(problem, random);
        int extra = restart == 0 ? 0 : random.nextInt(directions.rank() / 2 + 2);
        int factors = Math.min(
                Math.min(directions.rank() + extra, directions.probes()),
                problem.model().truncation());
        return directions.rotated(
                factors, restart == 0 ? RowMatrices.identity(factors) : Varimax.randomRotation(factors, random));
    }

    @Override
    public boolean dependsOnDataAlone() {
        return true;
    }

    /** A start at these scores, in every view, with the noise that the spectrum suggests. */
    public VariationalState at(VariationalProblem problem, Matrix scores, RandomGenerator random) {
        if (scores.rows() != problem.samples() || !scores.isFinite()) {
            throw new InputException("The scores to start from must be finite, with a row for each of the "
                    + problem.samples() + " samples.");
        }
        List<double[]> columns = IntStream.range(
                        0, Math.min(scores.columns(), problem.model().truncation()))
                .mapToObj(scores::column)
                .toList();
        // Only a Gaussian view takes its noise from the spectrum.
        boolean anyGaussian = IntStream.range(0, problem.views()).anyMatch(problem.parts()::isGaussian);
        return problem.add(
                anyGaussian ? ofFullRank(problem, random).withoutFactors() : NullModel.DEFAULT.of(problem), columns);
    }

    private LeadingDirections ofFullRank(VariationalProblem problem, RandomGenerator random) {
        VariationalState baseline = NullModel.DEFAULT.of(problem);
        int most = Math.min(problem.model().truncation() + spareProbes, problem.samples());
        LeadingDirections directions =
                new LeadingDirections(this, problem, baseline, Math.min(firstProbes, most), random);
        while (directions.rank() + spareProbes > directions.probes() && directions.probes() < most) {
            directions =
                    new LeadingDirections(this, problem, baseline, Math.min(2 * directions.probes(), most), random);
        }
        return directions;
    }
}
