package org.ngfa.cli.internal.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The arguments that repeat a fit, as its model keeps them. Those that change no result are left out and the output
 * folder is a new one, so equal fits give equal files and the command can be pasted as it is.
 */
public final class RecordedCommand {
    private static final Set<String> WITHOUT_EFFECT =
            Set.of("--out", "--force", "--threads", "--resume", "--checkpoint-seconds", "--verbose", "--quiet");

    private RecordedCommand() {}

    public static List<String> of(CommandSpec command) {
        List<String> arguments = new ArrayList<>(List.of(command.name()));
        command.positionalParameters().forEach(parameter -> arguments.addAll(parameter.originalStringValues()));
        for (OptionSpec option : command.options()) {
            if (!WITHOUT_EFFECT.contains(option.longestName())) {
                option.originalStringValues().forEach(value -> arguments.addAll(List.of(option.longestName(), value)));
            }
        }
        arguments.addAll(List.of("--out", "repeated"));
        return arguments;
    }
}
