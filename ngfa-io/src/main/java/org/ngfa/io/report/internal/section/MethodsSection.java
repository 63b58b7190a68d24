package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Preparation;
import org.ngfa.core.internal.analysis.calibration.Sharing;
import org.ngfa.core.internal.analysis.consensus.Agreement;
import org.ngfa.core.internal.analysis.consensus.Members;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.analysis.screening.Screening;
import org.ngfa.core.internal.model.design.Courses;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.model.design.SampleGroups;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitFindings;

/** A paragraph on how this very fit was made, with its references, to paste into a paper. */
public final class MethodsSection {
    private static final String YANG =
            "Yang S, Koeppl H (2018). Collapsed variational inference for nonparametric Bayesian group factor"
                    + " analysis. IEEE International Conference on Data Mining.";

    private static final Map<String, String> INFERENCE = Map.of(
            "cvi", "collapsed variational inference",
            "cvi-paper", "collapsed variational inference as that paper gives it",
            "mean-field", "mean-field variational inference",
            "gibbs", "Gibbs sampling");

    private static final Map<String, String> LIKELIHOODS = Map.of(
            "gaussian", "Gaussian",
            "binary", "Bernoulli",
            "counts", "negative binomial",
            "poisson", "Poisson",
            "student", "Student's t",
            "censored", "censored Gaussian");

    private final FitFindings findings;
    private final FittedModel model;
    private final Map<String, String> settings;
    private final List<String> sentences = new ArrayList<>();
    private final Set<String> references = new TreeSet<>();

    private MethodsSection(FitFindings findings, boolean enriched) {
        this.findings = findings;
        this.model = findings.model();
        this.settings = model.provenance().settings().asMap();
        addData();
        addModel();
        addRefits();
        addTests(enriched);
    }

    static List<PageBlock> of(FitFindings findings, boolean enriched) {
        MethodsSection methods = new MethodsSection(findings, enriched);
        List<PageBlock> blocks = new ArrayList<>(List.of(
                PageBlock.aside("A paragraph on this very fit, to paste into a paper."),
                PageBlock.text(String.join(" ", methods.sentences))));
        if (!methods.references.isEmpty()) {
            blocks.add(PageBlock.list(List.copyOf(methods.references)));
        }
        return blocks;
    }

    /** The paragraph alone. */
    public static String text(FitFindings findings) {
        return String.join(" ", new MethodsSection(findings, false).sentences);
    }

    private void addData() {
        Preparation preparation = Preparation.of(model);
        List<String> views = model.views().stream()
                .map(view -> {
                    int read = preparation
                            .featuresAsRead(view.name())
                            .orElse(view.features())
                            .size();
                    String likelihood = model.likelihood(view.name());
                    String transform = preparation.transform(view.name());
                    return say(
                            "%s (%s%s, %s likelihood)",
                            view.name(),
                            read > view.features().size()
                                    ? say(
                                            "the %s most variable of %s",
                                            number(view.features().size()), count(read, "feature"))
                                    : count(read, "feature"),
                            transform.equals("none") ? "" : ", " + transform + " transform",
                            LIKELIHOODS.getOrDefault(likelihood, likelihood));
                })
                .toList();
        sentences.add(say(
                "We analysed %s with ngfa %s (seed %s), in %s: %s.",
                count(model.samples().size(), "sample"),
                model.provenance().version(),
                model.provenance().seed(),
                count(views.size(), "view"),
                and(views, views.size())));
        if (settings.containsKey("scale")
                && model.views().stream().anyMatch(view -> model.link(view.name()) == EntryLikelihood.Link.IDENTITY)) {
            sentences.add(say(
                    "Continuous features were centred, and each %s was scaled to unit variance.",
                    settings.get("scale")));
        }
        Screening screening = Screening.of(model);
        List<String> steps = Stream.of(
                        done(screening.entries().size(), "extreme value", "clipped"),
                        done(screening.samples().size(), "outlying profile", "left out"),
                        done(screening.copies().size(), "feature", "fitted through a nearly identical one"))
                .flatMap(Optional::stream)
                .toList();
        if (!steps.isEmpty()) {
            sentences.add(say("For the fit of the factors, %s.", and(steps, steps.size())));
        }
    }

    private static Optional<String> done(int count, String noun, String what) {
        return count == 0
                ? Optional.empty()
                : Optional.of(say("%s %s %s", count(count, noun), count == 1 ? "was" : "were", what));
    }

    private void addModel() {
        String method = model.provenance().method();
        if (INFERENCE.containsKey(method)) {
            references.add(YANG);
            List<String> changed = Stream.of(
                            Map.entry("loadings", "spike-and-slab"), Map.entry("inclusion", "hierarchical-beta"))
                    .filter(usual -> !settings.getOrDefault(usual.getKey(), usual.getValue())
                            .equals(usual.getValue()))
                    .map(usual -> usual.getKey() + "=" + settings.get(usual.getKey()))
                    .toList();
            sentences.add(say(
                    "The model was nonparametric Bayesian group factor analysis (Yang and Koeppl 2018), %s, fitted by %s.",
                    changed.isEmpty()
                            ? "with spike-and-slab loadings under a hierarchical beta process"
                            : "but with the priors " + and(changed, 2),
                    INFERENCE.get(method)));
        } else {
            sentences.add(say("The factors were found by ngfa's method “%s”.", method));
        }
        Effects.of(model)
                .map(effects -> effects.columns().stream().distinct().toList())
                .ifPresent(columns -> sentences.add(say(
                        "Linear effects of %s were fitted together with the factors.", and(columns, columns.size()))));
        SampleGroups.of(model)
                .ifPresent(groups ->
                        sentences.add(say("The scores could differ between the groups of %s.", groups.column())));
        Courses.of(model)
                .ifPresent(
                        courses -> sentences.add(say("The scores could be smooth over %s.", and(courses.over(), 2))));
        if (settings.getOrDefault("scores", "").equals("sparse")) {
            sentences.add("The scores were sparse too.");
        }
    }

    private void addRefits() {
        int refits = findings.refits();
        String subsamples = findings.columns().subjects().isPresent() ? "subsamples of whole subjects" : "subsamples";
        subsamples += SampleSizes.refitted(model)
                .map(size -> " (" + count(size, "sample") + " each)")
                .orElse("");
        if (SampleSizes.fitted(model) < model.samples().size()) {
            sentences.add(say(
                    "A pilot fit picked the samples that it explained worst, and these were added to %s, whose consensus started a fit to %s. All samples were then scored with the loadings of that fit.",
                    subsamples, count(SampleSizes.fitted(model), "random sample")));
        } else if (Members.count(model) > 0) {
            sentences.add(say(
                    "The loadings are the consensus of %s short fits, one to all samples and the others to %s. Scores and noise"
                            + " were then fitted to all samples.",
                    Members.count(model), subsamples));
        }
        sentences.add(say(
                "This gave %s%s.",
                count(model.factors(), "factor"),
                model.diagnostics().converged() ? "" : "; the fit had not converged"));
        if (refits > 0 && model.factors() > 0) {
            sentences.add(say(
                    "Stability was measured as the cosine of a factor's loadings across %s to %s. Factors with a stability"
                            + " of at least %s were called reproducible, unless they rested on a few samples; there were %s.",
                    count(refits, "fit"),
                    subsamples,
                    Agreement.STABLE,
                    findings.factors().stream()
                            .filter(FactorProfile::isReproducible)
                            .count()));
        }
        if (Sharing.isTested(model)) {
            sentences.add(
                    "Sharing between views was tested by the rank correlation of the scores that each view alone gave samples left out.");
        }
    }

    private void addTests(boolean enriched) {
        List<String> covariates = findings.columns().adjustment().columns();
        String adjusted = covariates.isEmpty() ? "" : ", adjusted for " + and(covariates, covariates.size());
        if (!findings.links().isEmpty()) {
            sentences.add(say(
                    "Factors were tested against %s of the metadata by tests on ranks%s%s.",
                    count(findings.columns().usable().size(), "column"),
                    adjusted,
                    findings.columns().subjects().isPresent() ? ", with the subject as the unit" : ""));
        }
        if (!findings.survival().isEmpty()) {
            references.add(
                    "Cox DR (1972). Regression models and life-tables. Journal of the Royal Statistical Society B 34, 187–220.");
            references.add(
                    "Efron B (1977). The efficiency of Cox's likelihood function for censored data. Journal of the American"
                            + " Statistical Association 72, 557–565.");
            sentences.add(say(
                    "Each factor's effect on %s was estimated by Cox regression (Cox 1972), with ties after Efron (1977)%s.",
                    and(
                            findings.survival().stream()
                                    .map(time -> time.columns().time())
                                    .toList(),
                            findings.survival().size()),
                    adjusted));
        }
        if (enriched) {
            sentences.add(
                    "Sets of features were tested for enrichment among the largest loadings by the minimum hypergeometric test.");
        }
        if (enriched
                || Sharing.isTested(model)
                || !findings.links().isEmpty()
                || !findings.survival().isEmpty()) {
            references.add(
                    "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful approach to"
                            + " multiple testing. Journal of the Royal Statistical Society B 57, 289–300.");
            sentences.add(
                    "Within each kind of test, the false discovery rate was held at 5% (Benjamini and Hochberg 1995).");
        }
        LearnedOutcome.of(model).ifPresent(this::addOutcome);
    }

    private void addOutcome(LearnedOutcome outcome) {
        references.add("MacKay DJC (1992). Bayesian interpolation. Neural Computation 4, 415–447.");
        sentences.add(
                say(
                        "We predicted %s by %s regression with a ridge penalty that maximised the evidence (MacKay 1992), on %sthe factors%s.%s",
                        outcome.column(),
                        switch (outcome.kind()) {
                            case LABEL -> "logistic";
                            case NUMBER -> "linear";
                            case SURVIVAL -> "Cox";
                        },
                        Effects.of(model).isPresent() ? "the covariates, " : "",
                        model.views().stream()
                                        .anyMatch(view ->
                                                model.likelihood(view.name()).equals("gaussian"))
                                ? " and the leading principal components of the Gaussian views"
                                : "",
                        outcome.scores().isEmpty()
                                ? ""
                                : " Performance is from cross-validation, in which factors and predictor were both fitted again."));
    }
}
