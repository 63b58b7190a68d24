package org.ngfa.cli.internal;

import com.google.inject.Module;
import java.util.List;
import java.util.Locale;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.cli.internal.backend.Rehearsal;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Logging;
import org.ngfa.cli.internal.option.GlobalOptions;
import org.ngfa.cli.internal.warm.WarmEngine;

/** The process in which a command runs. */
public final class CommandProcess {
    private CommandProcess() {}

    /**
     * Sets up this process for a command and runs it.
     *
     * @param overrides modules whose bindings add to the built-in ones or take their place, such as another {@link
     *     FitBackend}
     * @return 0 when done, 2 for bad input or usage, 1 for anything else
     */
    public static int run(String[] arguments, Module... overrides) {
        configure();
        if (arguments.length > 0 && arguments[0].equals(WarmEngine.ARGUMENT)) {
            Logging.configure(List.of(arguments).contains("--verbose"));
            return WarmEngine.serveParent(CommandProcess::runWith);
        }
        GlobalOptions options = GlobalOptions.scan(arguments);
        Logging.configure(options.verbose());
        if (overrides.length == 0 && arguments.length > 1 && arguments[0].equals("fit")) {
            Rehearsal.begin();
        }
        return new Application(Console.ofProcess(options.quiet()), options, overrides).execute(arguments);
    }

    /** Runs one of the warm engine's commands. */
    static int runWith(Console console, Module override, String[] arguments) {
        return new Application(console, GlobalOptions.scan(arguments), override).execute(arguments);
    }

    /** Sets what every process that fits must have set, before it wires anything. */
    public static void configure() {
        Locale.setDefault(Locale.ROOT);
        // Plain reflection starts sooner than generated classes, and needs no sun.misc.Unsafe.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("shut.up.ojAlgo", "true");
    }
}
