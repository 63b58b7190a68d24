package org.ngfa.io.table.internal.layout;

import java.util.List;
import java.util.Set;
import org.ngfa.io.table.internal.annotation.KnownHeadings;
import org.ngfa.io.table.internal.source.NamePatterns;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Tells by its name whether a row of a wide table is left out. */
public final class RowFilter {
    private final ReadSettings settings;
    private final NamePatterns drop;
    private final KnownHeadings certain;
    private final Set<String> leading;

    /** Takes the names of the table's first rows, since ordinary words are annotation only above all data. */
    RowFilter(List<String> firstNames, ReadSettings settings) {
        boolean samples = !settings.samplesInColumns();
        this.settings = settings;
        this.drop = settings.drop().literalAmong(firstNames);
        this.certain = KnownHeadings.certainAmong(samples);
        List<String> top = firstNames.stream()
                .takeWhile(name -> certain.contains(name)
                        || KnownHeadings.atEdgeAmong(samples).contains(name))
                .toList();
        this.leading = firstNames.size() - top.size() >= 2 ? Set.copyOf(top) : Set.of();
    }

    public boolean leavesOut(String name) {
        return isDropped(name) || isAnnotation(name);
    }

    boolean isDropped(String name) {
        return drop.contains(name);
    }

    boolean isAnnotation(String name) {
        return (leading.contains(name) || certain.contains(name)) && !settings.vouchesFor(name);
    }
}
