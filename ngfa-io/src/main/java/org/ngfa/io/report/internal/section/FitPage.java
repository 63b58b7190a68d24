package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.say;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.sets.Enrichment;
import org.ngfa.io.report.internal.Page;
import org.ngfa.io.report.internal.Page.Section;
import org.ngfa.io.report.internal.Words;
import org.ngfa.io.report.internal.findings.FitFindings;

/** The report of a fit: the answer first, and what is only needed for checking it last. */
public final class FitPage {
    private static final int LONGEST_TITLE = 60;

    private FitPage() {}

    /** Writes or replaces {@code file}, atomically. */
    public static void write(FitFindings findings, Optional<Enrichment> enrichment, Path file) {
        FittedModel model = findings.model();
        List<Section> sections = List.of(
                new Section("Summary", SummarySection.of(findings)),
                new Section("Top features", FeatureSection.of(findings)),
                new Section(
                        EnrichmentSection.TITLE,
                        enrichment.map(EnrichmentSection::of).orElse(List.of())),
                new Section("Scores", ScoreSection.of(findings)),
                new Section("Metadata", MetadataSection.of(findings)),
                new Section("Survival", SurvivalSection.of(findings.survival(), findings.columns())),
                new Section("Outcome", OutcomeSection.of(model)),
                new Section("Covariates", EffectSection.of(model)),
                new Section("Groups", GroupSection.of(findings)),
                new Section(CourseSection.heading(findings), CourseSection.of(findings)),
                new Section("Informed factors", InformedSection.of(model)),
                new Section("Prediction", PredictionSection.of(model)),
                Section.folded("Correlations", CorrelationSection.of(findings)),
                Section.folded("Data", DataSection.of(model)),
                Section.folded("Convergence", ConvergenceSection.of(model)),
                Section.folded("Methods", MethodsSection.of(findings, enrichment.isPresent())),
                Section.folded("Repeat this fit", RepeatSection.of(model.provenance())));
        String names = Words.and(model.views().stream().map(FittedView::name).toList(), 4);
        String views = names.length() > LONGEST_TITLE ? count(model.views().size(), "view") : names;
        String subtitle = say(
                "%s · %s · %s · method %s",
                count(model.samples().size(), "sample"),
                count(model.views().size(), "view"),
                count(model.factors(), "factor"),
                model.provenance().method());
        new Page("Factors of " + views, subtitle, sections).write(file);
    }
}
