package org.ngfa.core.internal.inference.variational.start;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;

/**
 * The paper's start: every factor of the truncation in use, with scores drawn from their prior.
 *
 * @param noisePrecision the first noise precision, as a multiple of the one that a fit without factors finds. Little
 *     noise makes the factors take up the data before they are asked to be sparse.
 */
public record RandomStart(double noisePrecision) implements StartStep {
    @Override
    public VariationalState of(VariationalProblem problem, int restart, RandomGenerator random) {
        List<double[]> scores = new ArrayList<>();
        for (int k = 0; k < problem.model().truncation(); k++) {
            scores.add(DoubleStream.generate(random::nextGaussian)
                    .limit(problem.samples())
                    .toArray());
        }
        return problem.add(NullModel.sharpened(problem, NullModel.DEFAULT.of(problem), view -> noisePrecision), scores);
    }
}
