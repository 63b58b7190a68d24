package org.ngfa.core.model;

/**
 * One loading or score θ that the sampler asks a {@link ColumnPrior} to draw. The data give it the likelihood exp(b·θ −
 * p·θ²/2).
 *
 * @param index its kept feature or its sample
 * @param precision p
 * @param shift b
 * @param value θ until now
 * @param hurdle under the model's spike, θ is 0 unless its Bayes factor exceeds this random number; 0 with no such spike
 */
public record Coefficient(int index, double precision, double shift, double value, double hurdle) {}
