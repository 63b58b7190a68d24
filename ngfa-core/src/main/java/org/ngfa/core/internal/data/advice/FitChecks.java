package org.ngfa.core.internal.data.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.Dataset;
import org.ngfa.core.Preparation;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.preparation.Transform;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;

/** Runs every check on the data of a fit. */
public final class FitChecks {
    private static final int FEWEST_SAMPLES = 10;

    private FitChecks() {}

    public static List<Finding> of(Dataset data, Preparation preparation, Settings settings) {
        List<Finding> findings = new ArrayList<>();
        if (data.samples().size() < FEWEST_SAMPLES) {
            findings.add(new Finding(
                    "The data have only " + Spelling.count(data.samples().size(), "sample")
                            + ", too few to tell factors from chance. If the samples are in the columns of the files,"
                            + " add --samples-in columns.",
                    true));
        }
        preparation.warnings().forEach(sentence -> findings.add(new Finding(sentence, true)));
        Map<String, ViewCensus> earlier = new LinkedHashMap<>();
        for (View view : data.views()) {
            ViewCensus census = new ViewCensus(view);
            earlier.forEach((name, other) -> {
                if (census.isCopyOf(other)) {
                    findings.add(Finding.warning(
                            view.name(),
                            "has exactly the values of view '" + name + "', so even noise will seem shared between"
                                    + " them. Give only one."));
                }
            });
            earlier.put(view.name(), census);
            findings.addAll(of(view, census, Transform.labelled(preparation.transform(view.name())), settings));
        }
        return findings;
    }

    private static List<Finding> of(View view, ViewCensus census, Transform transform, Settings settings) {
        String likelihood = LikelihoodChoice.of(settings, view);
        ValueKind values = ValueKind.of(view);
        List<Finding> findings = new ArrayList<>(BasicChecks.of(
                view.name(),
                census.features(),
                BasicChecks.Margin.samplesOf(view),
                values,
                likelihood.equals(LikelihoodChoice.GAUSSIAN)));
        DateNames.in(view.name(), view.features()).ifPresent(findings::add);
        if (values != ValueKind.BINARY) {
            census.copiedSamples().ifPresent(findings::add);
            census.copiedFeatures().ifPresent(findings::add);
            ViewExcerpt excerpt = new ViewExcerpt(view);
            Optional<Finding> code = MissingCodes.in(excerpt, transform);
            code.ifPresent(findings::add);
            // One fault shows in several ways, and only the first cure is right: a code or counts, then skew, then
            // scale.
            if (code.isEmpty() && values == ValueKind.ANY && takesAnyValue(likelihood)) {
                Optional<Finding> skew = transform == Transform.NONE ? Skew.in(excerpt) : Optional.empty();
                skew.or(() -> dominance(excerpt, transform, settings)).ifPresent(findings::add);
                if (List.of(LikelihoodChoice.GAUSSIAN, "student").contains(likelihood)) {
                    DetectionLimit.in(excerpt).ifPresent(findings::add);
                }
            } else if (code.isEmpty() && List.of("counts", "poisson").contains(likelihood)) {
                CountScale.beforeFit(view, excerpt).ifPresent(findings::add);
            }
        }
        return findings;
    }

    /** Whether a likelihood is for measurements on a continuous scale, which may be transformed. */
    public static boolean takesAnyValue(String likelihood) {
        return !List.of("binary", "counts", "poisson").contains(likelihood);
    }

    private static Optional<Finding> dominance(ViewExcerpt excerpt, Transform transform, Settings settings) {
        boolean byFeature = "feature".equals(settings.asMap().get("scale"));
        Dominance dominance = new Dominance(excerpt, byFeature);
        Optional<Finding> features = byFeature ? Optional.empty() : dominance.byFeatures();
        return features.or(dominance::bySamples)
                .or(() -> transform.normalises() ? Optional.empty() : dominance.byLevels());
    }
}
