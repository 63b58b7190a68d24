package org.ngfa.cli.internal.option;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.ViewSource;
import picocli.CommandLine.Parameters;

/** The model that a command works with. */
public final class ModelArgument {
    /** What a fit calls the model in its folder. */
    public static final String FILE_NAME = "model.ngfa";

    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "A model.ngfa, or the folder of the fit that holds it.")
    private Path given = Path.of("");

    /** The model's file and those of these views: all that the command reads. */
    public List<Path> filesWith(List<ViewSource> views) {
        return Stream.concat(Stream.of(file()), views.stream().map(ViewSource::file))
                .toList();
    }

    private Path file() {
        return fileAt(given);
    }

    /** The model's file, from that or from the folder of its fit. */
    public static Path fileAt(Path given) {
        return Files.isDirectory(given) ? given.resolve(FILE_NAME) : given;
    }

    public FittedModel read() {
        return ModelFile.read(file());
    }
}
