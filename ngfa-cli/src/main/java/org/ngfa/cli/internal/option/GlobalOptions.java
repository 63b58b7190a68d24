package org.ngfa.cli.internal.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options of every command. They shape logging and wiring, so they are read before the command is. */
public final class GlobalOptions {
    @Option(
            names = {"-v", "--verbose"},
            scope = ScopeType.INHERIT,
            description = "Log each step, and show the stack trace of an error.")
    private boolean verbose;

    @Option(
            names = {"-q", "--quiet"},
            scope = ScopeType.INHERIT,
            description = "Show no progress or notices. Warnings and errors remain.")
    private boolean quiet;

    @Option(
            names = "--plugins",
            paramLabel = "PATH",
            scope = ScopeType.INHERIT,
            description = "A plug-in jar, or a folder of them. May be repeated.")
    private List<Path> plugins = new ArrayList<>();

    /** Picks these options out of a whole command line. Its mistakes are left for the full parse to report. */
    public static GlobalOptions scan(String[] arguments) {
        GlobalOptions options = new GlobalOptions();
        CommandLine line = new CommandLine(options).setExpandAtFiles(false).setUnmatchedArgumentsAllowed(true);
        line.getCommandSpec().parser().collectErrors(true);
        line.parseArgs(arguments);
        return options;
    }

    public boolean verbose() {
        return verbose;
    }

    public boolean quiet() {
        return quiet;
    }

    public List<Path> plugins() {
        return List.copyOf(plugins);
    }
}
