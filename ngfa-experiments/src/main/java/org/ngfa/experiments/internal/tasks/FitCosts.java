package org.ngfa.experiments.internal.tasks;

/**
 * What the fits of one job cost, which every task has as evidence. NaN stands for what could not be measured.
 *
 * @param cpuSeconds the processor time of a fit, as the mean over the fits
 * @param peakBytes the most memory that any of them held
 */
public record FitCosts(double cpuSeconds, double peakBytes) {
    /** The name of the metric that is measured only when it is asked for, since that disturbs other jobs. */
    public static final String PEAK_MEMORY = "peak-memory-mb";
}
