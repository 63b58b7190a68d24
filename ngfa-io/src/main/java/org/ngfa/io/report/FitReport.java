package org.ngfa.io.report;

import java.nio.file.Path;
import java.util.Optional;
import org.ngfa.core.FittedModel;
import org.ngfa.core.sets.Enrichment;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.section.FitPage;
import org.ngfa.io.table.Metadata;

/**
 * Writes the report of a fit, which is one HTML page that needs no network. The same model and metadata give the same
 * bytes.
 */
public final class FitReport {
    private FitReport() {}

    /**
     * Writes or replaces {@code file}, atomically.
     *
     * @param metadata what else is known of the samples, matched to the model's by name; it colours the scores, and
     *     each of its columns is tested against each factor
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static void write(FittedModel model, Optional<Metadata> metadata, Path file) {
        FitPage.write(FitFindings.of(model, metadata), Optional.empty(), file);
    }

    /** As {@link #write(FittedModel, Optional, Path)}, with a section on the model's enriched sets. */
    public static void write(FittedModel model, Optional<Metadata> metadata, Enrichment enrichment, Path file) {
        FitPage.write(
                FitFindings.of(model.withWarnings(enrichment.warnings()), metadata), Optional.of(enrichment), file);
    }
}
