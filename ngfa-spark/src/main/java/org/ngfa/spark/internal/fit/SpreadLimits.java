package org.ngfa.spark.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ngfa.cli.internal.backend.ViewTreatments;
import org.ngfa.core.Dataset;
import org.ngfa.core.Method;
import org.ngfa.core.Preparation;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.internal.inference.fit.PreparedMethod;

/** What a fit cannot do while its data stay on the executors. */
public final class SpreadLimits {
    private static final String RESAMPLES = "resamples";
    private static final Map<String, String> STEPS_OFF = Map.of(RESAMPLES, "0", "screen", "false", "sort", "false");

    private SpreadLimits() {}

    /** What was asked for and needs the data in one place, in the user's words. */
    public static List<String> exceeded(Dataset outline, ViewTreatments treatments, Method method) {
        List<String> needs = new ArrayList<>();
        if (!(method instanceof PreparedMethod)) {
            needs.add("method '" + method.name() + "'");
        }
        for (Setting<?> step : new Analysis(method).ownSettings()) {
            if (STEPS_OFF.containsKey(plainKey(step)) && !plainKey(step).equals(RESAMPLES)) {
                addIfAsked(step, treatments.settings(), needs);
            }
        }
        for (View view : outline.views()) {
            addIfAsked(Preparation.TRANSFORM, treatments.preparation(view), needs);
            addIfAsked(Preparation.TOP_FEATURES, treatments.preparation(view), needs);
        }
        return needs.stream().distinct().toList();
    }

    /** Whether a number of refits was asked for. On the executors each costs as much as the fit, so none is the default. */
    public static boolean hasRefits(Method method, Settings settings) {
        return new Analysis(method)
                .ownSettings().stream().anyMatch(step -> plainKey(step).equals(RESAMPLES) && isAsked(step, settings));
    }

    /** The settings of an analysis that neither sorts nor screens, and refits only if asked. */
    static Settings withoutSteps(Analysis analysis, Settings settings) {
        Settings bare = settings;
        for (Setting<?> step : analysis.ownSettings()) {
            bare = isAsked(step, settings) ? bare : bare.with(step.key(), off(step));
        }
        return bare;
    }

    private static void addIfAsked(Setting<?> step, Settings settings, List<String> needs) {
        if (isAsked(step, settings)) {
            needs.add("--" + step.key() + " " + settings.asMap().get(step.key()));
        }
    }

    private static boolean isAsked(Setting<?> step, Settings settings) {
        String value = settings.asMap().getOrDefault(step.key(), step.defaultValue());
        return !value.equals(step.defaultValue()) && !value.equals(off(step));
    }

    private static String off(Setting<?> step) {
        return STEPS_OFF.getOrDefault(plainKey(step), step.defaultValue());
    }

    /** A key has a prefix where a plug-in's method has taken the plain one. */
    private static String plainKey(Setting<?> step) {
        return step.key().replaceFirst("^ngfa\\.", "");
    }
}
