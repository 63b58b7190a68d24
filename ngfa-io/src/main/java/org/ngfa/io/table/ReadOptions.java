package org.ngfa.io.table;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * Options that say how to read a table, such as its separator and whether its samples are in rows. Whatever is not set
 * is detected from the file. Each key is also a flag of the command line. Immutable.
 *
 * <table>
 *   <caption>Keys and values</caption>
 *   <tr><td>{@code samples-in}<td>{@code rows} or {@code columns}
 *   <tr><td>{@code layout}<td>{@code wide} or {@code long}
 *   <tr><td>{@code header}<td>{@code yes} or {@code no}: whether the first row holds names
 *   <tr><td>{@code row-names}<td>{@code yes} or {@code no}: whether the first column holds names
 *   <tr><td>{@code skip}<td>the number of lines above the table
 *   <tr><td>{@code separator}<td>{@code comma}, {@code semicolon}, {@code tab}, {@code space} or one character
 *   <tr><td>{@code decimal}<td>{@code point} or {@code comma}
 *   <tr><td>{@code encoding}<td>a character set, such as {@code windows-1250}
 *   <tr><td>{@code missing}<td>further texts that mean a missing entry, with commas between them
 *   <tr><td>{@code drop}<td>the names of rows or columns to leave out, with commas between them and {@code *} for any text
 *   <tr><td>{@code keep}<td>in the same form, the only ones to read; a known heading is kept besides the others
 *   <tr><td>{@code name-column}<td>the heading of the column that names the rows
 *   <tr><td>{@code long-columns}<td>a long table's headings: {@code SAMPLE,FEATURE,VALUE} and perhaps {@code ,VIEW}
 *   <tr><td>{@code match-names}<td>{@code exact}, {@code loose} or {@code prefix}
 *   <tr><td>{@code sheet}<td>a workbook's sheet or a MAT file's variable
 * </table>
 */
public final class ReadOptions {
    /** Every key that {@link #with} takes. */
    public static final List<String> KEYS = List.copyOf(ReadSettings.KEYS);

    private final Map<String, String> values;

    private ReadOptions(Map<String, String> values) {
        this.values = Collections.unmodifiableMap(values);
    }

    /** Samples in rows, and everything else detected. */
    public static ReadOptions defaults() {
        return new ReadOptions(new TreeMap<>());
    }

    /**
     * These options with one more, or with another value for it.
     *
     * @throws org.ngfa.core.InputException if the key or the value is not known
     */
    public ReadOptions with(String key, String value) {
        Map<String, String> changed = new TreeMap<>(values);
        changed.put(key, value);
        ReadSettings.parse(changed);
        return new ReadOptions(changed);
    }

    /** These options, with those that {@code others} sets taking their place. */
    public ReadOptions with(ReadOptions others) {
        Map<String, String> changed = new TreeMap<>(values);
        changed.putAll(others.values);
        return new ReadOptions(changed);
    }

    /** These options for tables with a sample in each column and a feature in each row. */
    public ReadOptions samplesInColumns() {
        return with("samples-in", "columns");
    }

    /** Those of the views' options that also hold for their metadata: encoding, decimal mark and matching. */
    public ReadOptions forMetadata() {
        Map<String, String> kept = new TreeMap<>(values);
        kept.keySet().retainAll(List.of("encoding", "decimal", "match-names"));
        return new ReadOptions(kept);
    }

    /** The options that were set. */
    public Map<String, String> asMap() {
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReadOptions options && values.equals(options.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
