package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ngfa.cli.internal.backend.FitMemory;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.cli.internal.option.ModelArgument;
import org.ngfa.cli.internal.option.TableOptions;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Preparation;
import org.ngfa.io.export.MofaExport;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ngfa export}. */
@Command(
        name = "export",
        description = "Write a model as the HDF5 file that MOFA2 and mofax open.",
        customSynopsis = "ngfa export MODEL [VIEW...] --format mofa --out FILE [OPTIONS]")
public final class ExportCommand implements Runnable {
    private static final String MOFA = "mofa";

    private final Console console;

    @Mixin
    private ModelArgument modelFile = new ModelArgument();

    @Parameters(
            index = "1..*",
            paramLabel = "VIEW",
            description = "The views of the fit, as FILE or NAME=FILE, for MOFA's plots that show the data.")
    private List<String> views = new ArrayList<>();

    @Option(names = "--format", paramLabel = MOFA, description = "The format; there is one so far.")
    private String format = MOFA;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            required = true,
            description = "The file to write, such as model.hdf5.")
    private Path out = Path.of("");

    @Option(names = "--force", description = "Replace that file if it exists.")
    private boolean force;

    @ArgGroup(validate = false, heading = TableOptions.HEADING)
    private TableOptions tables = new TableOptions();

    @Inject
    ExportCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if (!format.equalsIgnoreCase(MOFA)) {
            throw new InputException("There is no format '" + format + "'. Write --format " + MOFA + ".");
        }
        List<ViewSource> sources = views.stream().map(ViewSource::parse).toList();
        AtomicFile.checkPlace(out, force, modelFile.filesWith(sources));
        FittedModel model = modelFile.read();
        Optional<LoadedViews> loaded = sources.isEmpty()
                ? Optional.empty()
                : Optional.of(Heap.within(
                        () -> FitMemory.enoughFor(sources),
                        () -> ViewReader.readFor(model, sources, tables.options())));
        loaded.ifPresent(read -> read.notices().forEach(console::notice));
        AtomicFile.create(
                out,
                draft -> MofaExport.write(
                                model, loaded.map(LoadedViews::dataset).map(Preparation.of(model)::apply), draft)
                        .forEach(console::notice));
        console.result("Wrote " + out + ". Open it with MOFA2::load_model() in R, or mofax.mofa_model() in Python.");
    }
}
