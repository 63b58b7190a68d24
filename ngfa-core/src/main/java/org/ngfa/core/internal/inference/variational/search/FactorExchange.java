package org.ngfa.core.internal.inference.variational.search;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;

/**
 * A change that puts new factors in the place of old ones. The new ones come with loadings, since from zero the first
 * of them would take up all that the old ones leave.
 *
 * @param old the factors that go
 * @param scores those of each new factor
 * @param loadings for a view, a row for each feature and a column for each new factor
 */
record FactorExchange(Set<Integer> old, List<double[]> scores, IntFunction<double[][]> loadings) {
    VariationalState applyTo(VariationalProblem problem, VariationalState posterior) {
        VariationalState without = problem.reshape(posterior, (m, k) -> !old.contains(k) && posterior.isOn(m, k));
        VariationalState start = problem.add(without, scores);
        for (int m = 0; m < problem.views(); m++) {
            ViewLoadings fresh = start.loadings().get(m);
            int first = fresh.pairs().size() - scores.size();
            double[][] rows = loadings.apply(m);
            for (int d = 0; d < rows.length; d++) {
                System.arraycopy(rows[d], 0, fresh.mean(), d * fresh.width() + first, scores.size());
            }
        }
        return start;
    }
}
