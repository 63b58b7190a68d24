package org.ngfa.core.internal.data.ordering;

import java.util.Comparator;

/** Orders names with their numbers by value, so that {@code s2} comes before {@code s10}, in any locale. */
public final class NaturalOrder implements Comparator<String> {
    @Override
    public int compare(String left, String right) {
        int at = 0;
        while (at < left.length() && at < right.length()) {
            int digits = digitsAt(left, at);
            int otherDigits = digitsAt(right, at);
            if (digits > 0 && otherDigits > 0 && digits != otherDigits) {
                return digits - otherDigits;
            }
            for (int end = at + Math.max(Math.min(digits, otherDigits), 1); at < end; at++) {
                if (left.charAt(at) != right.charAt(at)) {
                    return left.charAt(at) - right.charAt(at);
                }
            }
        }
        return left.length() - right.length();
    }

    private static int digitsAt(String name, int start) {
        int end = start;
        while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
            end++;
        }
        return end - start;
    }
}
