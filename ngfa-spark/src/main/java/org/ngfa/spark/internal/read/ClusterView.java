package org.ngfa.spark.internal.read;

import org.apache.spark.api.java.JavaRDD;
import org.ngfa.core.internal.checks.ValueKind;
import org.ngfa.io.table.internal.source.ParsedView;

/**
 * A view whose cells lie on the cluster.
 *
 * @param outline its names and shape, without its cells
 * @param values the narrowest set that holds all its cells
 */
public record ClusterView(ParsedView outline, JavaRDD<EntryBlock> blocks, ValueKind values) {}
