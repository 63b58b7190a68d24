package org.ngfa.core.internal.data.advice;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.ngfa.core.internal.data.text.Spelling;

/** Finds the names of genes, such as SEPT2 and MARCH1, that a spreadsheet has turned to dates. */
final class DateNames {
    private static final String MONTH = "(Feb|Mar|Apr|Sep|Oct|Nov|Dec|Mrz|Okt|Dez)";

    /** R puts an X in front of a digit, and points in place of dashes. */
    private static final Predicate<String> DATE = Pattern.compile("(?i:X?\\d{1,2}[-. ] ?" + MONTH + "([-. ]\\d{2,4})?)|"
                    + MONTH + "[-. ]\\d{2}|20\\d\\d-\\d\\d-\\d\\d([ T]00:00.*)?|\\d{1,2}[/.]\\d{1,2}[/.]20\\d\\d")
            .asMatchPredicate();

    /** A spreadsheet's count of days, for the years 1998 to 2036. */
    private static final Predicate<String> DAY_NUMBER =
            Pattern.compile("(3[6-9]|4\\d)\\d{3}").asMatchPredicate();

    private DateNames() {}

    static Optional<Finding> in(String view, List<String> features) {
        boolean otherNumbers = features.stream()
                .anyMatch(
                        name -> !name.isEmpty() && name.chars().allMatch(Character::isDigit) && !DAY_NUMBER.test(name));
        List<String> dates = features.stream()
                .filter(otherNumbers ? DATE : DATE.or(DAY_NUMBER))
                .toList();
        // Where many are dates, the features are days.
        if (dates.isEmpty() || 4 * dates.size() > features.size()) {
            return Optional.empty();
        }
        return Optional.of(Finding.warning(
                view,
                "has " + Spelling.count(dates.size(), "feature") + " named like a date: " + Spelling.some(dates)
                        + ". A spreadsheet does that to genes such as SEPT2 and MARCH1. Restore the names from the"
                        + " source, or leave them out with --drop."));
    }
}
