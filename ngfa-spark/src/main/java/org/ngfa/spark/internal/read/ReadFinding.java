package org.ngfa.spark.internal.read;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.data.advice.ValueKind;
import org.ngfa.io.table.internal.source.ParsedView;

/** What a task reports from a file. Bad input is a finding and not a failure, which Spark would retry and log. */
@SuppressWarnings("ArrayRecordComponent") // Never changed; a copy would double the memory of reading.
sealed interface ReadFinding extends Serializable {
    /** Consecutive rows, which stay on the executors. {@code first} counts from the start of the piece. */
    record Cells(int piece, int batch, int first, int count, double[] values) implements ReadFinding {}

    /**
     * What the driver learns of those rows.
     *
     * @param names with those of dropped rows; empty if rows have none
     * @param lines where each name stands in the file
     * @param hash tells whether a second reading gives the same entries
     */
    record Summary(int piece, int count, List<String> names, long[] lines, int hash, ValueKind values)
            implements ReadFinding {}

    /** A view of a file that was read whole; its entries follow as the piece of this number. */
    record Heading(
            int piece,
            String name,
            String kind,
            @Nullable String part,
            @Nullable List<String> samples,
            @Nullable List<String> features,
            int width,
            Set<ParsedView.Trait> traits)
            implements ReadFinding {}

    record Notice(String text) implements ReadFinding {}

    record Warning(String text) implements ReadFinding {}

    record Refusal(String message) implements ReadFinding {}

    /** The file can be understood only as a whole. */
    record Indivisible() implements ReadFinding {}
}
