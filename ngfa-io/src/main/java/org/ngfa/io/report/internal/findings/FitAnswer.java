package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.internal.analysis.consensus.Families;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;

/** The sentences that the terminal and the report lead with, for a fit with at least one factor. */
public final class FitAnswer {
    static final int NAMED = 4;
    private static final int NAMED_FACTORS = 8;

    private FitAnswer() {}

    /** The count that leads the answer. Factors on a few features or samples are counted apart, since they are seldom findings. */
    public static String found(FitFindings findings) {
        long main = findings.factors().stream().filter(FactorProfile::isMain).count();
        long minor = findings.factors().size() - main;
        return minor == 0
                ? count(main, "factor")
                : say("%s, and %s on only a few features or samples,", count(main, "main factor"), minor);
    }

    /** How many factors are reproducible. */
    public static String verdict(FitFindings findings) {
        FittedModel model = findings.model();
        String small = SampleSizes.refitted(model)
                .filter(size -> !findings.factors().stream().allMatch(FactorProfile::isReproducible))
                .map(size -> say(
                        " Each refit saw only %s, so a weak factor can be real and still not be marked.",
                        count(size, "sample")))
                .orElse("");
        String sampled = SampleSizes.fitted(model) < model.samples().size()
                ? say(
                        " The loadings were fitted to %s, and then all were scored.",
                        count(SampleSizes.fitted(model), "random sample"))
                : "";
        return reproducible(findings) + small + sampled;
    }

    private static String reproducible(FitFindings findings) {
        List<FactorProfile> factors = findings.factors();
        if (findings.refits() == 0) {
            return "Which factors are reproducible was not measured; --resamples 5 measures it.";
        }
        long reproducible =
                factors.stream().filter(FactorProfile::isReproducible).count();
        if (reproducible == 0) {
            return "No factor is reproducible: refits without some of the samples find others. Take them as hints only.";
        }
        long local = factors.stream()
                .filter(factor -> factor.isReproducible() && !factor.isMain())
                .count();
        String subject = factors.size() == 1
                ? "The factor is"
                : reproducible == factors.size()
                        ? say("All %s are", count(reproducible, "factor"))
                        : say(
                                "%s of the %s %s",
                                reproducible, count(factors.size(), "factor"), reproducible == 1 ? "is" : "are");
        return say(
                "%s reproducible: found again in refits without some of the samples.%s",
                subject,
                local == 0
                        ? ""
                        : say(" Of these, %s %s local, on a few features only.", local, local == 1 ? "is" : "are"));
    }

    /** Where chains agree, which factors form families, which views the leading factors share, what they follow, and how well the views predict each other. */
    public static List<String> details(FitFindings findings) {
        return Stream.of(
                        chains(findings),
                        families(findings),
                        views(findings),
                        metadata(findings),
                        survival(findings.survival(), findings.model()),
                        LearnedOutcome.of(findings.model())
                                .map(outcome -> OutcomeAnswer.of(outcome, outcome.scores(), "in samples left out")),
                        findings.columns().subjects().map(Subjects::notice),
                        PredictionAnswer.of(findings.model()))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The share of each view that all factors explain. */
    public static String explained(FittedModel model) {
        String shares = listOrRange(
                model.views(),
                FittedView::totalVarianceExplained,
                view -> ViewTerms.shareOf(model, view, view.totalVarianceExplained()));
        return say("%s %s.", model.factors() == 1 ? "The factor explains" : "All factors together explain", shares);
    }

    /** A factor can come back in refits and still differ between a sampler's chains. */
    private static Optional<String> chains(FitFindings findings) {
        List<String> verdicts = findings.model()
                .attributes()
                .child(IndexedAttributes.BY_FACTOR)
                .texts()
                .getOrDefault("chains_agree", List.of());
        if (verdicts.size() != findings.factors().size() || verdicts.contains("NA")) {
            return Optional.empty();
        }
        List<FactorProfile> agreed = findings.factors().stream()
                .filter(factor -> verdicts.get(factor.index()).equals("yes"))
                .toList();
        if (agreed.size() == verdicts.size()) {
            return Optional.of("Chains: they agree on every factor.");
        }
        return Optional.of(
                agreed.isEmpty()
                        ? "Chains: they agree on no factor."
                        : say(
                                "Chains: they agree on %s %s, and differ on the rest.",
                                agreed.size() == 1 ? "factor" : "factors",
                                and(FactorProfile.numbers(agreed), NAMED_FACTORS)));
    }

    private static Optional<String> families(FitFindings findings) {
        List<String> families = Families.of(findings.model()).stream()
                .map(family ->
                        and(family.stream().map(k -> Integer.toString(k + 1)).toList(), family.size()))
                .toList();
        return families.isEmpty()
                ? Optional.empty()
                : Optional.of(say(
                        "Families (factors that mix from fit to fit, but are steady together): %s.",
                        String.join("; ", families)));
    }

    private static Optional<String> views(FitFindings findings) {
        if (findings.model().views().size() == 1) {
            return Optional.empty();
        }
        Map<String, List<FactorProfile>> byScope = new LinkedHashMap<>();
        findings.leading().stream()
                .sorted(Comparator.comparingInt(
                        factor -> factor.shared() ? -factor.reached().size() : 0))
                .forEach(factor -> byScope.computeIfAbsent(factor.scope(), scope -> new ArrayList<>())
                        .add(factor));
        List<String> parts = new ArrayList<>();
        byScope.forEach((scope, factors) -> parts.add(say(
                "%s %s %s %s",
                factors.size() == 1 ? "factor" : "factors",
                and(FactorProfile.numbers(factors), NAMED_FACTORS),
                factors.size() == 1 ? "is" : "are",
                scope)));
        if (parts.size() > NAMED + 2) {
            long shared =
                    findings.leading().stream().filter(FactorProfile::shared).count();
            return Optional.of(say(
                    "Views: of the %s below, %s %s shared between views.",
                    count(findings.leading().size(), "factor"), shared, shared == 1 ? "is" : "are"));
        }
        return Optional.of("Views: " + String.join("; ", parts) + ".");
    }

    private static Optional<String> metadata(FitFindings findings) {
        if (findings.links().isEmpty()) {
            return Optional.empty();
        }
        Map<Integer, List<String>> byFactor = new LinkedHashMap<>();
        for (Association link : Association.clearest(findings.links())) {
            byFactor.computeIfAbsent(link.factor(), factor -> new ArrayList<>())
                    .add(say(
                            "%s (%s)",
                            link.covariate().name(), percent(link.test().strength())));
        }
        List<String> parts = byFactor.entrySet().stream()
                .limit(NAMED)
                .map(links -> say(
                        "factor %s%s follows %s",
                        links.getKey() + 1,
                        findings.refits() == 0
                                        || findings.factors()
                                                .get(links.getKey())
                                                .isReproducible()
                                ? ""
                                : ", not reproducible,",
                        and(links.getValue(), NAMED - 1)))
                .toList();
        return Optional.of(
                parts.isEmpty()
                        ? "Metadata: no factor follows a column clearly."
                        : say("Metadata (with the share of the factor explained): %s.", String.join("; ", parts)));
    }

    static Optional<String> survival(List<SurvivalTests> times, FittedModel model) {
        List<FactorTrust> trust = FactorTrust.of(model);
        List<String> parts = times.stream()
                .map(time -> time.shown().isEmpty()
                        ? say(
                                "for the times in '%s', no factor has a clear effect",
                                time.columns().time())
                        : say(
                                "for the times in '%s', %s",
                                time.columns().time(),
                                and(
                                        time.shown().stream()
                                                .map(k -> say(
                                                        "factor %s%s has %s",
                                                        k + 1,
                                                        trust.get(k).reproducible() == FactorTrust.Reproducible.NO
                                                                ? ", not reproducible,"
                                                                : "",
                                                        time.hazardRatio(k)))
                                                .toList(),
                                        NAMED)))
                .toList();
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of(say(
                        "Survival (hazard ratio for one unit of score, with its 95%% interval): %s.",
                        String.join("; ", parts)));
    }

    /** Each of a few views in words, or of many those with the least and the largest share. */
    static <T> String listOrRange(List<T> views, ToDoubleFunction<T> share, Function<T, String> words) {
        if (views.size() <= NAMED) {
            return and(views.stream().map(words).toList(), NAMED);
        }
        List<T> sorted =
                views.stream().sorted(Comparator.comparingDouble(share)).toList();
        return say("from %s to %s", words.apply(sorted.get(0)), words.apply(sorted.get(sorted.size() - 1)));
    }
}
