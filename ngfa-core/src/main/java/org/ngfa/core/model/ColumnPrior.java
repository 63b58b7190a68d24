package org.ngfa.core.model;

import java.util.List;
import java.util.random.RandomGenerator;
import org.ngfa.core.Attributes;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;

/**
 * A prior on one factor's loadings in one view, or on its scores. Either is a <em>column</em> of coefficients. A
 * {@link LoadingPrior} or a {@link ScorePrior} makes one for the data at hand.
 *
 * <p>One instance serves all factors and threads, so it must be immutable. What it learns about a factor goes into a
 * <em>state</em>, which is a series of numbers. The engine keeps the states, copies them for trial moves and stores
 * them in checkpoints.
 */
public interface ColumnPrior {
    /**
     * The result of {@link #learn}: a factor's new state, and its share of the evidence lower bound.
     *
     * @param state the new state
     * @param bound the column's share of the evidence lower bound, −KL(q ‖ p) of its coefficients and of the state. It
     *     leaves out the inclusions under the model's spike. A column of zeros has a share of 0.
     */
    record Learned(Series state, double bound) {}

    /**
     * A group of features, such as a pathway, in which the search should look for a new factor.
     *
     * @param features kept features of the view
     * @param state the state in which a factor that is found in them starts
     */
    record Seed(List<Integer> features, Series state) {}

    /**
     * One factor's column, as it is given to a prior that treats all factors together. Such a prior gets the loadings
     * of every factor that is at work in a view, or the scores of all factors.
     *
     * @param identity a number that stays with the factor when others come, go or change places; it is never given twice
     * @param state the factor's state
     * @param numbers the totals of its sums in {@link #learnAcross}, and its values in {@link #drawAcross}
     */
    record Column(int identity, Series state, Series numbers) {}

    /** The state of a new factor. Its loadings start with mean 0, variance ½ and inclusion ½. */
    Series start();

    /**
     * Replaces a block's moments by their posterior ones. Variational engines call it once a sweep for each block.
     *
     * @param spike to be called once, by a prior whose sparsity is {@link LoadingPrior.Sparsity#MODEL}
     * @return sums over the block, as many in each block; the engine adds them up for {@link #learn}
     */
    Series update(Series state, Block block, Spike spike);

    /** The state and the bound once all blocks of the column are updated, from the totals of their sums. */
    Learned learn(Series state, Series sums);

    /**
     * The same for all factors at once, in their order, for a prior under which they depend on each other. Engines call this one. The
     * shares must add up to the whole, and each should be what the bound would lose with that factor, since the search reads it so.
     */
    default List<Learned> learnAcross(List<Column> columns) {
        return columns.stream()
                .map(column -> learn(column.state(), column.numbers()))
                .toList();
    }

    /** Whether the order of the factors matters to the prior. The search then also tries them from the strongest to the weakest. */
    default boolean isOrdered() {
        return false;
    }

    /** Where the search should also look for new factors, which may be too weak to show in a whole view. For loadings. */
    default List<Seed> seeds() {
        return List.of();
    }

    /**
     * What the model is to keep of a variational fit's final states, which are one for each factor. A factor that is not at
     * work in a view has the {@link #start} state there. Texts named {@code warnings} are told to the user, and values
     * directly under a child {@code by-factor} become columns of factors.csv. See {@code docs/model-file.md} for the rest.
     *
     * @param multipliers for each factor, what turns these coefficients into the model's; it may be negative
     */
    default Attributes describe(List<Series> states, Series multipliers) {
        return Attributes.NONE;
    }

    /** Draws the state given the column's values. The sampler calls it before each round of {@link #draw}. */
    default Series drawState(Series state, Series values, RandomGenerator random) {
        return state;
    }

    /** The same for all factors at once, in their order. The sampler calls this one. */
    default List<Series> drawAcross(List<Column> columns, RandomGenerator random) {
        return columns.stream()
                .map(column -> drawState(column.state(), column.numbers(), random))
                .toList();
    }

    /** Draws a coefficient given the state. A prior without it leaves {@code GIBBS} out of its {@code PriorType}. */
    default double draw(Series state, Coefficient coefficient, RandomGenerator random) {
        throw new InputException("The prior " + getClass().getName() + " cannot be sampled. Use cvi or mean-field.");
    }
}
