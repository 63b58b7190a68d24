package org.ngfa.cli;

import org.ngfa.cli.internal.CommandProcess;

/** The entry point of the {@code ngfa} command. */
public final class Main {
    private Main() {}

    /** Runs a command, and ends the process with its status. */
    public static void main(String[] arguments) {
        System.exit(CommandProcess.run(arguments));
    }
}
