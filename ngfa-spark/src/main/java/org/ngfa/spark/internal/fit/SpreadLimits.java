package org.ngfa.spark.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ngfa.core.Method;
import org.ngfa.core.Preparation;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.internal.checks.ValueKind;
import org.ngfa.core.internal.fit.PreparedMethod;
import org.ngfa.core.internal.model.LikelihoodChoice;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.spark.internal.read.ClusterViews;

/** What a fit cannot do while its data stay on the executors. */
public final class SpreadLimits {
    private static final String LIKELIHOOD = LikelihoodChoice.SETTING.key();
    private static final Map<String, String> STEPS_OFF = Map.of("resamples", "0", "screen", "false", "sort", "false");

    private SpreadLimits() {}

    /** What was asked for and needs the data in one place, in the user's words. */
    public static List<String> exceeded(ClusterViews read, ReadOptions options, Method method, Settings settings) {
        List<String> needs = new ArrayList<>();
        if (!(method instanceof PreparedMethod)) {
            needs.add("method '" + method.name() + "'");
        }
        for (Setting<?> step : new Analysis(method).ownSettings()) {
            String value = settings.asMap().getOrDefault(step.key(), step.defaultValue());
            if (!value.equals(step.defaultValue()) && !value.equals(off(step))) {
                needs.add("--" + step.key() + " " + value);
            }
        }
        LoadedViews outline = read.outline();
        for (View view : outline.dataset().views()) {
            Map<String, String> own = Objects.requireNonNull(outline.sources().get(view.name()))
                    .options()
                    .asMap();
            for (Setting<?> step : List.of(Preparation.TRANSFORM, Preparation.TOP_FEATURES)) {
                String value =
                        own.getOrDefault(step.key(), options.asMap().getOrDefault(step.key(), step.defaultValue()));
                if (!value.equals(step.defaultValue())) {
                    needs.add("--" + step.key() + " " + value);
                }
            }
            String likelihood = likelihood(view.name(), own, settings);
            boolean open = outline.autoLikelihood().contains(view.name())
                    && !own.containsKey(LIKELIHOOD)
                    && !isNamedIn(options, view.name());
            if (open && read.valuesOf(view.name()) != ValueKind.ANY) {
                likelihood = LikelihoodChoice.AUTO;
            }
            if (!likelihood.equals(LikelihoodChoice.GAUSSIAN)) {
                needs.add("the likelihood " + likelihood + " of view '" + view.name() + "'");
            }
        }
        return needs.stream().distinct().toList();
    }

    /** The settings of an analysis that reads no entries itself. */
    static Settings withoutSteps(Analysis analysis, Settings settings) {
        Settings bare = settings;
        for (Setting<?> step : analysis.ownSettings()) {
            bare = bare.with(step.key(), off(step));
        }
        return bare;
    }

    /** A key has a prefix where a plug-in's method has taken the plain one. */
    private static String off(Setting<?> step) {
        return STEPS_OFF.getOrDefault(step.key().replaceFirst("^ngfa\\.", ""), step.defaultValue());
    }

    /** A file's own {@code gaussian} cannot undo the command's choice here, since the method is given the command's. */
    private static String likelihood(String view, Map<String, String> own, Settings settings) {
        String ofFile = own.getOrDefault(LIKELIHOOD, LikelihoodChoice.GAUSSIAN).strip();
        return ofFile.equalsIgnoreCase(LikelihoodChoice.GAUSSIAN) ? LikelihoodChoice.named(settings, view) : ofFile;
    }

    private static boolean isNamedIn(ReadOptions options, String view) {
        String given = options.asMap().get(LIKELIHOOD);
        Map<String, String> byView = given == null ? Map.of() : LikelihoodChoice.byView(given);
        return byView.containsKey(view) || byView.containsKey("");
    }
}
