package org.ngfa.io.table.internal.source;

import java.util.Collection;
import java.util.List;

/** The names given to {@code --keep} or {@code --drop}. */
public record NamePatterns(List<Wildcard> patterns) {
    public static NamePatterns of(List<String> texts) {
        return new NamePatterns(texts.stream().map(Wildcard::of).toList());
    }

    public boolean isEmpty() {
        return patterns.isEmpty();
    }

    /** Whether any of the patterns matches. */
    public boolean contains(String name) {
        for (Wildcard pattern : patterns) {
            if (pattern.matches(name)) {
                return true;
            }
        }
        return false;
    }

    public List<String> texts() {
        return patterns.stream().map(Wildcard::text).toList();
    }

    /** The patterns that match some of these names, or with {@code found} false the others. */
    public NamePatterns foundIn(Collection<String> names, boolean found) {
        return new NamePatterns(patterns.stream()
                .filter(pattern -> names.stream().anyMatch(pattern::matches) == found)
                .toList());
    }

    /** A pattern that is itself one of these names, such as the allele {@code CYP2D6*4}, means that name alone. */
    public NamePatterns literalAmong(Collection<String> names) {
        return new NamePatterns(patterns.stream()
                .map(pattern -> names.contains(pattern.text()) ? Wildcard.literal(pattern.text()) : pattern)
                .toList());
    }
}
