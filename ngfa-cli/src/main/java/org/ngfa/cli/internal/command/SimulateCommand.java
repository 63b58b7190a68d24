package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.nio.file.Path;
import java.util.List;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.option.ConfigOptions;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.study.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ngfa simulate}. */
@Command(
        name = "simulate",
        description = "Write the simulated data sets of a config file, with their true loadings.",
        customSynopsis = "ngfa simulate CONFIG --out DIR [--set KEY=VALUE] [OPTIONS]")
public final class SimulateCommand implements Runnable {
    private final Console console;
    private final Provider<Studies> studies;

    @Mixin
    private ConfigOptions config = new ConfigOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Inject
    SimulateCommand(Console console, Provider<Studies> studies) {
        this.console = console;
        this.studies = studies;
    }

    @Override
    public void run() {
        List<Path> folders = studies.get().simulate(config.file(), config.overrides(), output.folder(), output.force());
        console.result("Wrote " + Spelling.count(folders.size(), "data set") + ": " + folders.get(0)
                + (folders.size() > 1 ? " to " + folders.get(folders.size() - 1) : ""));
    }
}
