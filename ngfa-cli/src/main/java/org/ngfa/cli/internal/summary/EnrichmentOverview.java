package org.ngfa.cli.internal.summary;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ngfa.core.sets.Enrichment;

/** The short result of an enrichment: the strongest set on each side of each factor. */
public final class EnrichmentOverview {
    private static final int MOST_LINES = 30;

    private EnrichmentOverview() {}

    public static List<String> lines(Enrichment enrichment) {
        List<String> lines = new ArrayList<>();
        Set<String> sides = new HashSet<>();
        for (Enrichment.Result result : enrichment.highlights()) {
            String side = String.format(Locale.ROOT, "factor%-3d %s", result.factor() + 1, result.direction());
            if (sides.add(side) && sides.size() <= MOST_LINES) {
                lines.add(String.format(
                        Locale.ROOT, "%s  q=%-7.0e %s: %s", side, result.q(), result.view(), result.set()));
            }
        }
        lines.add(
                0,
                lines.isEmpty()
                        ? "No set is enriched in any factor at a false discovery rate of 5%."
                        : "The strongest set on each side of "
                                + (sides.size() > MOST_LINES ? "the first factors:" : "a factor:"));
        lines.add("");
        return lines;
    }
}
