package org.ngfa.io.table.internal.sums;

/**
 * The claim that one sample or feature is a statistic of others. All go by their places in the view.
 *
 * @param parts two or more, in ascending order
 */
@SuppressWarnings("ArrayRecordComponent")
public record Aggregate(int line, Statistic statistic, int[] parts) {}
