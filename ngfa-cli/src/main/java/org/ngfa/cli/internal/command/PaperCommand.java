package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ngfa.cli.internal.backend.StudyBackend;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.StudyProgress;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.cli.internal.option.ThreadOption;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.replica.PaperReplica;
import org.ngfa.experiments.internal.study.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ngfa paper}. */
@Command(
        name = "paper",
        description = "Make the figures and tables of Yang and Koeppl (2018) again. Run it again to resume.",
        customSynopsis = "ngfa paper --out DIR [--data DIR] [--quick | --full] [OPTIONS]")
public final class PaperCommand implements Runnable {
    private final Console console;
    private final Provider<Studies> studies;
    private final Provider<StudyBackend> backend;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder that holds the real data sets. Without it, only the simulations run.")
    private @Nullable Path data;

    @Option(names = "--quick", description = "Two repeats and short runs, for a first look in a few minutes.")
    private boolean quick;

    @Option(names = "--full", description = "The paper's 20 repeats and 100,000 sampler steps, which take many hours.")
    private boolean full;

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Inject
    PaperCommand(Console console, Provider<Studies> studies, Provider<StudyBackend> backend) {
        this.console = console;
        this.studies = studies;
        this.backend = backend;
    }

    @Override
    public void run() {
        if (quick && full) {
            throw new InputException("Give --quick or --full, not both.");
        }
        Path configs = Path.of(System.getProperty("ngfa.home", ""), "configs");
        if (!Files.isDirectory(configs)) {
            throw new InputException("The paper's configs are not in '" + configs.toAbsolutePath()
                    + "'. Start ngfa from a checkout or a release archive.");
        }
        int cores = threads.count();
        PaperReplica.Effort effort =
                quick ? PaperReplica.Effort.QUICK : full ? PaperReplica.Effort.FULL : PaperReplica.Effort.USUAL;
        Path out = output.folder();
        new PaperReplica(studies.get(), configs, Optional.ofNullable(data), effort)
                .write(out, output.force(), (study, folder) -> {
                    try (StudyProgress progress = new StudyProgress(console, study.name())) {
                        return study.run(folder, output.force(), backend.get().executor(study, cores), progress);
                    }
                })
                .forEach(console::warning);
        console.result("The figures and tables are in " + out
                + ". There, 'pdflatex paper.tex' puts them into one PDF. Each study has its own report under "
                + out.resolve("studies") + ".");
    }
}
