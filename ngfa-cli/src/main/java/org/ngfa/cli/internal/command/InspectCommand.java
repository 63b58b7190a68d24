package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.cli.internal.backend.FitInput;
import org.ngfa.cli.internal.backend.FitMemory;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.cli.internal.option.PreparationOptions;
import org.ngfa.cli.internal.option.TableOptions;
import org.ngfa.cli.internal.summary.Inspection;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.io.internal.files.ResultFolder;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ngfa inspect}. */
@Command(
        name = "inspect",
        description = "Read views as fit does, and show what was found and what is advised. Nothing is fitted.",
        customSynopsis = "ngfa inspect VIEW... [--metadata FILE] [--out DIR] [OPTIONS]")
public final class InspectCommand implements Runnable {
    private final Console console;
    private final Provider<Catalog> catalog;

    @Parameters(paramLabel = "VIEW", arity = "1..*", description = "FILE or NAME=FILE, as for fit.")
    private List<String> views = new ArrayList<>();

    @Option(names = "--metadata", paramLabel = "FILE", description = "A table of what is known about the samples.")
    private @Nullable String metadata;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "DIR",
            description = "A folder for summary.json, and for each view as it was read.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace earlier results in that folder.")
    private boolean force;

    @Option(
            names = "--likelihood",
            paramLabel = "KIND",
            description = "The value that you will give to fit, since the advice depends on it.")
    private @Nullable String likelihood;

    @Option(
            names = "--scale",
            paramLabel = "view|feature",
            description = "The value that you will give to fit, since the advice depends on it.")
    private String scale = "view";

    @ArgGroup(validate = false, heading = PreparationOptions.HEADING)
    private PreparationOptions preparation = new PreparationOptions();

    @ArgGroup(validate = false, heading = TableOptions.HEADING)
    private TableOptions tables = new TableOptions();

    @Inject
    InspectCommand(Console console, Provider<Catalog> catalog) {
        this.catalog = catalog;
        this.console = console;
    }

    @Override
    public void run() {
        List<ViewSource> sources = views.stream().map(ViewSource::parse).toList();
        Optional<ViewSource> described = Optional.ofNullable(metadata).map(ViewSource::parse);
        if (out == null) {
            inspect(sources, described).lines().forEach(console::result);
            return;
        }
        try (ResultFolder folder = ResultFolder.open(OutputOptions.checked(out), Inspection.WRITTEN, force)) {
            folder.protect(Stream.concat(sources.stream(), described.stream())
                    .map(ViewSource::file)
                    .toList());
            Inspection inspection = inspect(sources, described);
            folder.stage(inspection::write);
            folder.commit(Inspection.SUMMARY);
            inspection.lines().forEach(console::result);
            console.result("The summary and the views as read are in " + out);
        }
    }

    private Inspection inspect(List<ViewSource> sources, Optional<ViewSource> described) {
        Method method = catalog.get().method("cvi");
        Settings scaled = Settings.defaults().with("scale", scale);
        Settings given = likelihood == null ? scaled : scaled.with("likelihood", likelihood);
        Settings settings = method.resolve(given);
        ReadOptions options = preparation.addedTo(tables.options(), given);
        LoadedViews loaded = Heap.within(() -> FitMemory.enoughFor(sources), () -> ViewReader.read(sources, options));
        FitInput input = FitInput.of(loaded, options, method, settings);
        input.choices().forEach(console::notice);
        List<String> notices = new ArrayList<>(input.notices());
        Optional<Metadata> known = Metadata.combined(
                described.map(tables::readMetadata),
                loaded.dataset().annotations(),
                loaded.dataset().samples());
        known.ifPresent(table -> notices.addAll(table.notices()));
        console.notices(notices, input.warnings());
        return new Inspection(loaded.dataset(), known, notices, input.warnings().size());
    }
}
