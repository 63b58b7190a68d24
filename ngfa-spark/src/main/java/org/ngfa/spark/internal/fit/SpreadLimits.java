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
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.inference.fit.PreparedMethod;
import org.ngfa.core.internal.model.binding.LaterSettings;

/** What a fit cannot do while its data stay on the executors. */
public final class SpreadLimits {
    private static final String RESAMPLES = "resamples";
    private static final Map<String, String> STEPS_OFF = Map.of(RESAMPLES, "0", "screen", "false", "sort", "false");

    /** Up to this many entries, refits see four fifths of the samples. */
    private static final long LEAST_LARGE = 5_000_000;

    /** As it is fetched, as a view and in tiles. */
    private static final long BYTES_OF_A_SAMPLED_ENTRY = 24;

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

    /**
     * Whether refits are made. Large data get them unless the user declines. Small data stay on the executors only for want of a
     * driver's memory, and there each pass takes far longer than its sums, so they get refits only if asked.
     */
    public static boolean hasRefits(Dataset outline, Method method, Settings settings, SampleSizes sizes) {
        boolean byDefault = isLarge(outline) || sizes.thinsRefits();
        return new Analysis(method)
                .ownSettings().stream()
                        .filter(step -> plainKey(step).equals(RESAMPLES))
                        .anyMatch(step -> isAsked(step, settings)
                                || (byDefault
                                        && !off(step).equals(settings.asMap().get(step.key()))));
    }

    /**
     * How many samples the fits see. The fit is to some of them only if the driver has room for those, since it then runs there. It then
     * needs nothing of the executors but samples, and so can have a transform, top features and the test against chance.
     */
    public static SampleSizes sizes(Dataset outline, Method method, Settings settings) {
        Analysis analysis = new Analysis(method);
        int samples = outline.samples().size();
        long features = features(outline);
        SampleSizes usual = isLarge(outline) ? SampleSizes.ofLarge(samples, features) : SampleSizes.whole(samples);
        SampleSizes sizes = usual.asked(
                LaterSettings.get(settings, SampleSizes.OF_REFIT), LaterSettings.get(settings, SampleSizes.OF_FIT));
        boolean consensus = analysis.ownSettings().stream()
                .noneMatch(step -> List.of("resamples=0", "resamples=1", "consensus=false")
                        .contains(plainKey(step) + "=" + settings.asMap().get(step.key())));
        boolean sampled = consensus
                && SampleSizes.canSample(method, analysis.methodSettings(settings))
                && BYTES_OF_A_SAMPLED_ENTRY * features * sizes.ofFit()
                        < Runtime.getRuntime().maxMemory();
        return sampled ? sizes : new SampleSizes(samples, sizes.ofRefit(), samples);
    }

    /** The settings of an analysis that neither sorts nor screens, and resamples only if it is to make {@code refits}. */
    static Settings withoutSteps(Analysis analysis, Settings settings, SampleSizes sizes, boolean refits) {
        Settings bare = settings;
        for (Setting<?> step : analysis.ownSettings()) {
            String key = plainKey(step);
            boolean stays = isAsked(step, settings)
                    || (key.equals(RESAMPLES) && refits)
                    || (key.equals("screen") && sizes.samplesTheFit());
            bare = stays ? bare : bare.with(step.key(), off(step));
            if (sizes.thinsRefits()
                    && (key.equals(SampleSizes.OF_REFIT.key()) || key.equals(SampleSizes.OF_FIT.key()))) {
                bare = bare.with(step.key(), key.equals(SampleSizes.OF_FIT.key()) ? sizes.ofFit() : sizes.ofRefit());
            }
        }
        return bare;
    }

    private static boolean isLarge(Dataset outline) {
        return outline.samples().size() * features(outline) > LEAST_LARGE;
    }

    private static long features(Dataset outline) {
        return outline.views().stream()
                .mapToLong(view -> view.features().size())
                .sum();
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
