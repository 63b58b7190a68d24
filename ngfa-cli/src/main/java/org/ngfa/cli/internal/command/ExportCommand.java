package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.cli.internal.backend.FitMemory;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.cli.internal.option.ModelArgument;
import org.ngfa.cli.internal.option.TableOptions;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Preparation;
import org.ngfa.io.export.AnnDataExport;
import org.ngfa.io.export.MofaExport;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.Metadata;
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
        description = "Write a model as a file that scanpy, muon, MOFA2 or mofax opens.",
        customSynopsis = "ngfa export MODEL [VIEW...] --format h5ad|h5mu|mofa --out FILE [OPTIONS]")
public final class ExportCommand implements Runnable {
    private enum ExportFormat {
        H5AD("scanpy.read_h5ad(); the scores are in obsm['X_ngfa']"),
        H5MU("mudata.read_h5mu(); the scores are in obsm['X_ngfa']"),
        MOFA("MOFA2::load_model() in R, or mofax.mofa_model() in Python");

        private final String opener;

        ExportFormat(String opener) {
            this.opener = opener;
        }

        List<String> write(FittedModel model, Optional<Dataset> data, Annotations known, Path file) throws IOException {
            return switch (this) {
                case H5AD -> AnnDataExport.writeH5ad(model, data, known, file);
                case H5MU -> AnnDataExport.writeH5mu(model, data, known, file);
                case MOFA -> MofaExport.write(model, data, known, file);
            };
        }
    }

    private final Console console;

    @Mixin
    private ModelArgument modelFile = new ModelArgument();

    @Parameters(
            index = "1..*",
            paramLabel = "VIEW",
            description =
                    "The files that were fitted, as FILE or NAME=FILE. Give them to export the data and their annotations too.")
    private List<String> views = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "h5ad|h5mu|mofa",
            description = "The format (default: h5ad or h5mu if the file ends so, else mofa).")
    private @Nullable String format;

    @Option(
            names = "--metadata",
            paramLabel = "FILE",
            description = "A table of what is known about the samples, whose columns are exported too.")
    private @Nullable String metadata;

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
        ExportFormat chosen = chosenFormat();
        List<ViewSource> sources = views.stream().map(ViewSource::parse).toList();
        Optional<ViewSource> described = Optional.ofNullable(metadata).map(ViewSource::parse);
        AtomicFile.checkPlace(
                out,
                force,
                modelFile.filesWith(
                        Stream.concat(sources.stream(), described.stream()).toList()));
        FittedModel model = modelFile.read();
        Optional<Dataset> data = sources.isEmpty() ? Optional.empty() : Optional.of(read(model, sources));
        Optional<Metadata> known = Metadata.combined(
                described.map(tables::readMetadata),
                data.map(Dataset::annotations).orElse(Annotations.NONE),
                model.samples());
        known.ifPresent(table -> table.notices().forEach(console::notice));
        Annotations annotations = known.map(Metadata::asAnnotations).orElse(Annotations.NONE);
        AtomicFile.create(
                out, draft -> chosen.write(model, data, annotations, draft).forEach(console::notice));
        console.result("Wrote " + out + ". Open it with " + chosen.opener + ".");
    }

    private ExportFormat chosenFormat() {
        String file = out.toString().toLowerCase(Locale.ROOT);
        String name =
                format != null ? format : file.endsWith(".h5ad") ? "h5ad" : file.endsWith(".h5mu") ? "h5mu" : "mofa";
        return Stream.of(ExportFormat.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("There is no format '" + name + "'. Write --format h5ad, h5mu or mofa."));
    }

    /** The views as the model saw them, after its transform and choice of features. */
    private Dataset read(FittedModel model, List<ViewSource> sources) {
        LoadedViews loaded = Heap.within(
                () -> FitMemory.enoughFor(sources), () -> ViewReader.readFor(model, sources, tables.options()));
        console.notices(loaded.notices(), loaded.warnings());
        return Preparation.of(model).apply(loaded.dataset());
    }
}
