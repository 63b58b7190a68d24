package org.ngfa.core.prior;

import java.util.random.RandomGenerator;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;

/**
 * A prior on which loadings are <em>included</em>, that is, not zero. Each loading of a factor in a view is included
 * with some probability π, and the prior gives a {@link Rate}, the distribution of π, for each view and factor. A prior
 * with no parameters to learn is easier to write as an {@link IndependentInclusionPrior}.
 */
public interface InclusionPrior {
    /** Updates the prior's own parameters for a variational engine. The memory is empty on the first call. */
    InclusionBelief update(InclusionCounts counts, Series memory);

    /**
     * Draws them for {@link Engine#GIBBS}, where counts are whole numbers and all factors are in use. A prior without it
     * leaves that engine out of its {@link PriorType}.
     */
    default InclusionBelief draw(InclusionCounts counts, Series memory, RandomGenerator random) {
        throw new InputException("The prior " + getClass().getName() + " cannot be sampled. Use cvi or mean-field.");
    }

    /** Whether the order of the factors matters to the prior. The search then also tries them from the strongest to the weakest. */
    default boolean isOrdered() {
        return false;
    }
}
