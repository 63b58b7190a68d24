package org.ngfa.cli.internal.option;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.sets.Enrichment;
import org.ngfa.core.sets.FeatureSets;
import org.ngfa.io.internal.files.ResultFolder;
import picocli.CommandLine.Option;

/** The sets of features that a fit's factors are tested against. */
public final class SetsOption {
    @Option(
            names = "--sets",
            paramLabel = "FILE",
            description = "A GMT file or a table of sets to test against each factor.")
    private @Nullable Path file;

    private @Nullable FeatureSets sets;

    /** The tests, if any could be made, and what the user should know. */
    public record Outcome(Optional<Enrichment> enrichment, List<String> warnings) {}

    /** Reads the file now, so that a bad one is refused before the fit, and keeps the results from replacing it. */
    public void read(ResultFolder results, MatchOption matching) {
        if (file != null) {
            results.protect(List.of(file));
            sets = matching.read(file);
        }
    }

    /** Sets that do not suit the model give a warning, since the fit itself must not be lost. */
    public Outcome test(FittedModel model) {
        if (sets == null) {
            return new Outcome(Optional.empty(), List.of());
        }
        try {
            Enrichment enrichment = Enrichment.of(model, sets);
            return new Outcome(Optional.of(enrichment), enrichment.warnings());
        } catch (InputException unsuited) {
            return new Outcome(
                    Optional.empty(), List.of(unsuited.getMessage() + " 'ngfa enrich' can test other sets."));
        }
    }
}
