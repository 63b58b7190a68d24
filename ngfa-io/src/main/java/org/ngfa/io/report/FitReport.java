package org.ngfa.io.report;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.say;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.io.report.internal.Page;
import org.ngfa.io.report.internal.Page.Section;
import org.ngfa.io.report.internal.Words;
import org.ngfa.io.table.Metadata;

/** Writes the page that explains a fit. The same model and metadata give the same bytes. */
public final class FitReport {
    private static final int LONGEST_TITLE = 60;

    private FitReport() {}

    /**
     * Writes or replaces {@code file}, atomically.
     *
     * @param metadata what else is known of the samples, matched to the model's by name; it colours the scores, and
     *     each of its columns is tested against each factor
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static void write(FittedModel model, Optional<Metadata> metadata, Path file) {
        List<Factor> factors = Factor.allOf(model);
        Scores scores = new Scores(model, factors);
        Covariates covariates =
                metadata.map(table -> Covariates.of(table, scores.samples())).orElse(Covariates.NONE);
        List<Association> associations = Association.test(scores.columns(), covariates.usable());
        List<Section> sections = List.of(
                new Section("Summary", SummarySection.of(model, factors, associations)),
                new Section("Factors", FactorSection.of(model, factors, scores)),
                new Section("Top features", FeatureSection.of(factors)),
                new Section("Scores", ScoreSection.of(scores, covariates, associations)),
                new Section("Metadata", MetadataSection.of(model.factors(), covariates, associations)),
                new Section("Correlations", CorrelationSection.of(scores)),
                new Section("Data", DataSection.of(model)),
                new Section("Convergence", ConvergenceSection.of(model.diagnostics())),
                new Section("Repeat this fit", RepeatSection.of(model.provenance())));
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
