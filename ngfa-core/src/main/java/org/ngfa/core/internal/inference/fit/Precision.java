package org.ngfa.core.internal.inference.fit;

import java.util.List;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.model.binding.LaterSettings;

/** Chooses the arithmetic of a view's passes. Single precision serves only counts, and only on the vector kernels. */
public final class Precision {
    public static final Setting<String> SETTING = Setting.choice(
            "arithmetic",
            "auto",
            List.of("auto", "single", "double"),
            "The floating-point precision of the work on counts. auto uses single precision for a view of half a million entries or more, unless its counts are huge");

    /** A smaller view takes a second or so either way. */
    private static final double LEAST_ENTRIES = 5e5;

    /** About the error of an entry's bound, as a share of its count. The errors of n entries add up to √n times that. */
    private static final double ROUNDING = 1e-6;

    /** For each entry: a twentieth of the usual tolerance, below which a sweep's gain ends a fit at once. */
    private static final double UNNOTICED = 2.5e-7;

    private Precision() {}

    /** Whether a view with so many observed entries, whose squares have this sum, is to be expanded in single precision. */
    public static boolean isSingle(Settings settings, double entries, double squares) {
        String asked = LaterSettings.get(settings, SETTING);
        return asked.equals("auto")
                ? entries >= LEAST_ENTRIES && ROUNDING * Math.sqrt(squares) <= UNNOTICED * entries
                : asked.equals("single");
    }

    /** Whether the settings ask for double precision throughout. */
    public static boolean isDouble(Settings settings) {
        return LaterSettings.get(settings, SETTING).equals("double");
    }
}
