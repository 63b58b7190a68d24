package org.ngfa.core.internal.data.text;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a misspelt name. */
public final class Spelling {
    /** A longer list of names would not be read. */
    private static final int MOST_CHOICES = 40;

    private Spelling() {}

    /** A sentence that offers the valid name nearest to {@code given}, or a list of them when none is near. */
    public static String suggest(String given, Collection<String> valid) {
        String typed = given.toLowerCase(Locale.ROOT);
        List<String> sorted = valid.stream().sorted().toList();
        return sorted.stream()
                .min(Comparator.comparingInt(name -> distance(typed, name)))
                .filter(name -> distance(typed, name) <= Math.max(2, name.length() / 2))
                .map(name -> "Did you mean '" + name + "'?")
                .orElseGet(() -> sorted.isEmpty() ? "There are none." : choices(typed, sorted));
    }

    /** Of too many names, those most like the one typed. */
    private static String choices(String typed, List<String> sorted) {
        String listed = sorted.stream()
                .sorted(Comparator.comparingInt(name -> distance(typed, name)))
                .limit(MOST_CHOICES)
                .sorted()
                .collect(Collectors.joining(", "));
        return "Choose from: " + listed
                + (sorted.size() > MOST_CHOICES ? " and " + (sorted.size() - MOST_CHOICES) + " more." : ".");
    }

    /** The first few names in quotes, and how many more there are. */
    public static String some(List<String> names) {
        int shown = Math.min(names.size(), 3);
        String first = names.stream().limit(shown).map(name -> "'" + name + "'").collect(Collectors.joining(", "));
        return shown == names.size() ? first : first + " and " + (names.size() - shown) + " more";
    }

    /** A number with its noun, such as "1 factor" or "3 factors". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Names for what has none: the prefix with 1, 2 and so on. */
    public static List<String> numbered(String prefix, long count) {
        return LongStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    }

    /** A number as a user would write it: without a needless point, and with an exponent only if it is extreme. */
    public static String number(double value) {
        BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(exact.scale()) < 16 ? exact.toPlainString() : Double.toString(value);
    }

    private static int distance(String typed, String name) {
        return LevenshteinDistance.getDefaultInstance().apply(typed, name.toLowerCase(Locale.ROOT));
    }
}
