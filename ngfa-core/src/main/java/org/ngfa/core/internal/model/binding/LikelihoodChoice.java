package org.ngfa.core.internal.model.binding;

import java.util.Locale;
import java.util.Map;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;

/** Reads the setting {@code likelihood}: one name for all views, or {@code VIEW=NAME} between commas, or both. */
public final class LikelihoodChoice {
    /** The default. */
    public static final String GAUSSIAN = "gaussian";

    /** Chooses by the values of each view. */
    public static final String AUTO = "auto";

    /** The engines' setting. */
    public static final Setting<String> SETTING = Setting.text(
            "likelihood",
            GAUSSIAN,
            "gaussian, binary, counts, poisson, student, censored or auto; VIEW=NAME between commas chooses by view");

    /** Whole numbers that never reach this are more likely grades or genotypes than counts. */
    private static final int LEAST_LARGEST_COUNT = 3;

    private LikelihoodChoice() {}

    /** The likelihood of a view under resolved settings, never {@code auto}. That one takes a pass over the view. */
    public static String of(Settings settings, View view) {
        String name = named(settings, view.name());
        return name.equals(AUTO) ? suited(view) : name;
    }

    /** The name given for a view, which may be {@code auto}. */
    public static String named(Settings settings, String view) {
        Map<String, String> names = byView(LaterSettings.get(settings, SETTING));
        return names.getOrDefault(view, names.getOrDefault("", GAUSSIAN));
    }

    /** The names in the setting's text by view, with the one for all other views under the empty name. */
    public static Map<String, String> byView(String text) {
        Map<String, String> names = ByView.parse(SETTING.key(), text);
        names.replaceAll((view, name) -> name.toLowerCase(Locale.ROOT));
        return names;
    }

    /** The likelihood that {@code auto} takes for values up to {@code largest} that are, or are not, whole and not negative. */
    public static String suited(boolean whole, double largest) {
        if (whole && largest == 1) {
            return "binary";
        }
        return whole && largest >= LEAST_LARGEST_COUNT ? "counts" : GAUSSIAN;
    }

    private static String suited(View view) {
        double largest = 0;
        for (int n = 0; n < view.samples().size(); n++) {
            SparseRow row = view.stored(n);
            for (int i = 0; i < row.size(); i++) {
                double value = row.value(i);
                if (value < 0 || value > Math.floor(value)) {
                    return GAUSSIAN;
                }
                largest = value > largest ? value : largest;
            }
        }
        return suited(true, largest);
    }
}
