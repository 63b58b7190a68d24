package org.ngfa.core.recipe;

import java.util.function.DoubleUnaryOperator;
import org.ngfa.core.prior.Rate;

/**
 * The prior log odds that a loading is not zero, given the other loadings of its factor in its view. With the rate π
 * integrated out they are E[log(a + n)] − E[log(b + ñ)], where n of the others are included and ñ are not (Yang and Koeppl
 * 2018, equation 8). Variational methods differ in how they approximate these expectations.
 */
@FunctionalInterface
public interface InclusionOdds {
    /**
     * The log odds of each of a factor's loadings in a view, as a function of its own present probability of inclusion.
     *
     * @param rate π ~ Beta(a, b)
     * @param ones the expected number of included loadings, among them this one
     * @param variance the variance of that number
     * @param features the number of loadings
     */
    DoubleUnaryOperator of(Rate.Beta rate, double ones, double variance, int features);
}
