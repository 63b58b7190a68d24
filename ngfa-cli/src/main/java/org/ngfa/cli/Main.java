package org.ngfa.cli;

import com.google.inject.Module;
import java.util.Locale;

/** Starts the command line. */
public final class Main {
    private Main() {}

    /** Runs a command, and ends the process with its status. */
    public static void main(String[] arguments) {
        System.exit(run(arguments));
    }

    /**
     * Sets up this process for a command and runs it.
     *
     * @param overrides modules whose bindings add to the built-in ones or take their place, such as another {@link
     *     FitBackend}
     * @return 0 when done, 2 for bad input or usage, 1 for anything else
     */
    public static int run(String[] arguments, Module... overrides) {
        configureProcess();
        GlobalOptions options = GlobalOptions.scan(arguments);
        Logging.configure(options.verbose());
        return new Application(Console.ofProcess(options.quiet()), options, overrides).execute(arguments);
    }

    /** Sets what every process that fits must have set, before it wires anything. */
    public static void configureProcess() {
        Locale.setDefault(Locale.ROOT);
        // Plain reflection starts sooner than generated classes, and needs no sun.misc.Unsafe.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("shut.up.ojAlgo", "true");
    }
}
