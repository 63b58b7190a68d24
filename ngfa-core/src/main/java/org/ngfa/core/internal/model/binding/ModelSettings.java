package org.ngfa.core.internal.model.binding;

import java.util.Optional;
import org.ngfa.core.Setting;

/** The settings of the model that choose no part. */
public final class ModelSettings {
    public static final Setting<Optional<Integer>> MAX_FACTORS =
            Setting.countOrAuto("max-factors", 1, "Ceiling on the number of factors, which is learned");
    public static final Setting<Boolean> OFFSETS = Setting.flag(
            "offsets", true, "Where values are missing, learn each feature's centre instead of using its mean");
    public static final Setting<Double> NOISE_FLOOR =
            floor("noise-floor", 1e-4, "Least noise variance, as a share of the scaled view's variance");
    public static final Setting<Double> EXACT_NOISE_FLOOR = floor(
            "exact-noise-floor",
            0.02,
            "The value that replaces noise-floor when some view could be fitted without any noise");

    public static final Setting<String> SIZE_FACTORS = Setting.text(
            "size-factors",
            SizeFactors.LEARNED,
            "Each sample's depth in a view of counts: learned, none, or a column of the metadata. Write VIEW=COLUMN,... to choose for each view");

    private ModelSettings() {}

    private static Setting<Double> floor(String key, double share, String description) {
        return Setting.number(
                key, share, floor -> floor >= 1e-12 && floor < 1, "a number from 1e-12 to below 1", description);
    }
}
