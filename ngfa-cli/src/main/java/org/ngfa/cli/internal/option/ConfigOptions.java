package org.ngfa.cli.internal.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A config file, and changes to it. */
public final class ConfigOptions {
    @Parameters(index = "0", paramLabel = "CONFIG", description = "A YAML file, such as configs/quickstart.yaml.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 3,
            description = "Change any key of the config, as in repeats=1, methods=cvi,gfa or methods.cvi.kappa=10.")
    private List<String> overrides = new ArrayList<>();

    public Path file() {
        return file;
    }

    public List<String> overrides() {
        return overrides;
    }
}
