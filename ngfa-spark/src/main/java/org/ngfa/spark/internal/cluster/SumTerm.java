package org.ngfa.spark.internal.cluster;

import java.io.Serializable;

/**
 * One task's contribution to a sum.
 *
 * @param place which sum it belongs to
 * @param rank its turn in that sum
 */
public record SumTerm<V extends Serializable>(int place, int rank, V value) implements Serializable {}
