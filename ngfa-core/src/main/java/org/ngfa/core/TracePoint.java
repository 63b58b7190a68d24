package org.ngfa.core;

/**
 * The progress of a fit after one iteration.
 *
 * @param iteration counted from 1
 * @param objective what the method raises: the evidence lower bound, or a log density
 * @param factors how many factors were active
 */
public record TracePoint(int iteration, double objective, int factors) {}
