package org.ngfa.core.internal.data.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What is done to a view's values before a fit. Logarithms are natural. */
public enum Transform {
    NONE("x"),
    LOG("log(x)"),
    LOG1P("log(1 + x)"),
    LOG_NORMALISE("log(1 + x), with each sample scaled to the same total"),
    CLR("log(x), less its mean in each sample"),
    CENTRE_SAMPLES("x, less its mean in each sample"),
    LOGIT("log(x / (1 - x))");

    private final String formula;

    Transform(String formula) {
        this.formula = formula;
    }

    /** The names that users write. */
    public static List<String> labels() {
        return Arrays.stream(values()).map(Transform::label).toList();
    }

    /** The transform of one of the {@link #labels()}. */
    public static Transform labelled(String label) {
        return values()[labels().indexOf(label)];
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String formula() {
        return formula;
    }

    /** Whether it is defined at a value. A missing one stays missing. */
    public boolean takes(double value) {
        return switch (this) {
            case NONE, CENTRE_SAMPLES -> true;
            case LOG -> !(value <= 0);
            case LOGIT -> !(value < 0 || value > 1);
            case LOG1P, LOG_NORMALISE, CLR -> !(value < 0);
        };
    }

    /** Whether it takes logarithms of values that have no upper limit. */
    public boolean takesLogarithms() {
        return this == LOG || this == LOG1P || this == LOG_NORMALISE || this == CLR;
    }

    /** Whether it puts another value in the place of this one, since its logarithm would be infinite. */
    public boolean replaces(double value) {
        return (this == CLR && value == 0) || (this == LOGIT && (value == 0 || value == 1));
    }

    /** Whether 0 stays 0, so that a sparse view stays sparse. */
    public boolean keepsZeros() {
        return this == NONE || this == LOG1P || this == LOG_NORMALISE;
    }

    /** Whether it takes away each sample's overall level. */
    public boolean normalises() {
        return this == LOG_NORMALISE || this == CLR || this == CENTRE_SAMPLES;
    }
}
