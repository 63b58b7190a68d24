package org.ngfa.core.internal.variational;

/**
 * How a variational fit proceeds.
 *
 * @param spectralStart whether to start from the spectrum, rather than at random
 * @param startPrecision the noise precision of a random start, where that of a fit without factors is 1
 * @param search whether to try deleting and adding factors
 * @param extrapolate whether to extrapolate the posterior between sweeps
 * @param restarts how many fits to run, of which the best bound is kept
 * @param maxIterations the most sweeps in each, trials included
 * @param tolerance the change of the bound per observed entry below which a sweep is quiet
 */
public record Schedule(
        boolean spectralStart,
        double startPrecision,
        boolean search,
        boolean extrapolate,
        int restarts,
        int maxIterations,
        double tolerance) {}
