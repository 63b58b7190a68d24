package org.ngfa.experiments.plugin;

import java.util.List;
import org.ngfa.core.Matrix;

/**
 * The evidence of the task {@code recovery}: the true loadings and those that a method found. Each is a feature ×
 * factor matrix for each view, in the data's units.
 *
 * @param truth the true ones
 * @param found the recovered ones, with those up to the task's threshold set to 0
 * @param denseFactors how many factors of either side count as dense
 */
public record Recovery(List<Matrix> truth, List<Matrix> found, int denseFactors) {
    /** Copies the lists. */
    public Recovery {
        truth = List.copyOf(truth);
        found = List.copyOf(found);
    }
}
