package org.ngfa.io.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Numbers and lists as a reader wants them, the same in every locale. */
public final class Words {
    /** What stands in the place of a number that does not exist. */
    public static final String NOTHING = "–";

    private Words() {}

    /** Three significant digits, or all that stand before the point; powers of ten for the very small and large. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return NOTHING;
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-3 || size >= 1e12)) {
            BigDecimal rounded = round(value, 2);
            int power = rounded.precision() - rounded.scale() - 1;
            return fixed(rounded.movePointLeft(power), 1) + "e" + fixed(power, 0);
        }
        return size >= 100 || value == Math.rint(value)
                ? fixed(value, 0)
                : fixed(value, 2 - (int) Math.floor(Math.log10(size)));
    }

    /** With this many decimals, and commas between thousands. */
    public static String fixed(double value, int decimals) {
        return fixed(new BigDecimal(value), decimals);
    }

    /** A fraction as a percentage. Only nothing is shown as 0%, and only everything as 100%. */
    public static String percent(double share) {
        if (!Double.isFinite(share)) {
            return NOTHING;
        }
        if (share > 0 && share < 0.0005) {
            return "<0.1%";
        }
        if (share >= 0.995 && share < 1 - 1e-9) {
            return ">99%";
        }
        return fixed(100 * share, share != 0 && Math.abs(share) < 0.0995 ? 1 : 0) + "%";
    }

    /** Such as "1 view" or "2,000 samples". */
    public static String count(long count, String noun) {
        return fixed((double) count, 0) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Such as "a, b and c", or "a, b and 7 more" beyond {@code most} items. */
    public static String and(List<String> items, int most) {
        if (items.size() > most) {
            return String.join(", ", items.subList(0, most)) + " and " + fixed(items.size() - most, 0) + " more";
        }
        if (items.size() < 2) {
            return String.join("", items);
        }
        return String.join(", ", items.subList(0, items.size() - 1)) + " and " + items.get(items.size() - 1);
    }

    /** With a capital first letter. */
    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** Puts the values in the place of each {@code %s}. */
    public static String say(String sentence, Object... values) {
        return String.format(Locale.ROOT, sentence, values);
    }

    /** A finite value at this many significant digits. */
    public static BigDecimal round(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits));
    }

    /** Rounds before it formats, so that a value that rounds to 0 has no sign. */
    private static String fixed(BigDecimal value, int decimals) {
        return say("%,." + decimals + "f", value.setScale(decimals, RoundingMode.HALF_UP))
                .replace('-', '−');
    }
}
