package org.ngfa.experiments.internal.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.io.store.ModelFile;

/**
 * The fitted models of one job, each with what it cost. A task that is run again, for a new metric, takes its fits from here.
 *
 * @param folder empty if nothing is kept
 */
public record FitStore(Optional<Path> folder) {
    /** Keeps nothing. */
    public static final FitStore NONE = new FitStore(Optional.empty());

    private static final String ATTRIBUTE = "ngfa-cost";

    /** The job's fit of this number, unless it is absent or damaged. */
    Optional<MeteredFit> find(int number) {
        try {
            return file(number)
                    .filter(Files::isRegularFile)
                    .map(ModelFile::read)
                    .map(FitStore::unpacked);
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    void keep(int number, MeteredFit fit) {
        file(number)
                .ifPresent(file -> ModelFile.write(
                        fit.model().withAttributes(ATTRIBUTE, Attributes.NONE.with("json", JobJson.write(fit.cost()))),
                        file));
    }

    private static MeteredFit unpacked(FittedModel stored) {
        return new MeteredFit(
                stored, JobJson.read(stored.attributes().child(ATTRIBUTE).text("json"), MeteredFit.Cost.class));
    }

    private Optional<Path> file(int number) {
        return folder.map(fits -> fits.resolve(number + ".ngfa"));
    }
}
