package org.ngfa.cli.internal.console;

import com.google.inject.CreationException;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Tells the user of a failure in a sentence or two, and chooses the exit status. */
public record Failures(Console console, boolean verbose) {
    private static final int DEEPEST_CAUSE = 20;

    /** A failure that is not the input's fault, with a message written for the user. */
    public static final class Explained extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Explained(String message) {
            super(message);
        }

        public Explained(String message, Throwable cause) {
            super(message, cause);
        }
    }

    public int usage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        if (command.getParent() == null && !(mistake instanceof UnmatchedArgumentException)) {
            command.usage(console.err());
        }
        console.error(
                usageSentence(mistake) + " See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    public int report(Throwable failure) {
        if (verbose) {
            failure.printStackTrace(console.err());
        }
        for (Throwable cause : causes(failure)) {
            Optional<String> sentence = explanation(cause);
            if (sentence.isPresent()) {
                console.error(sentence.get());
                return cause instanceof InputException && !isOutOfMemory(cause) ? ExitCode.USAGE : ExitCode.SOFTWARE;
            }
        }
        Optional<String> clash = wiringMistake(failure);
        if (clash.isPresent()) {
            console.error("The plug-ins cannot be wired together: " + clash.get());
            return ExitCode.USAGE;
        }
        console.error("Stopped by an unexpected " + failure + (verbose ? "." : ". Add --verbose to see where."));
        return ExitCode.SOFTWARE;
    }

    static boolean isOutOfMemory(Throwable failure) {
        return causes(failure).stream().anyMatch(OutOfMemoryError.class::isInstance);
    }

    private static Optional<String> explanation(Throwable cause) {
        if (cause instanceof OutOfMemoryError) {
            return Optional.of(Heap.exhausted(0));
        }
        if (cause instanceof IOException) {
            return Optional.of("Reading or writing failed: " + cause.getMessage() + ".");
        }
        boolean worded = cause instanceof InputException
                || cause instanceof Explained
                || cause instanceof ArithmeticException
                || cause instanceof UncheckedIOException;
        return worded ? Optional.ofNullable(cause.getMessage()) : Optional.empty();
    }

    private static Optional<String> wiringMistake(Throwable failure) {
        Collection<Message> messages = List.of();
        if (failure instanceof CreationException creation) {
            messages = creation.getErrorMessages();
        } else if (failure instanceof ProvisionException provision) {
            messages = provision.getErrorMessages();
        }
        return messages.stream()
                .flatMap(message -> message.getMessage().lines())
                .findFirst();
    }

    /** Worker threads and Guice wrap what went wrong. */
    private static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .toList();
    }

    private static String usageSentence(ParameterException mistake) {
        if (mistake instanceof UnmatchedArgumentException unknown
                && !unknown.getUnmatched().isEmpty()) {
            CommandLine command = mistake.getCommandLine();
            String given = unknown.getUnmatched().get(0);
            if (unknown.isUnknownOption()) {
                String name = given.replaceFirst("=.*", "");
                return "There is no option '" + name + "'. "
                        + Spelling.suggest(
                                name, command.getCommandSpec().optionsMap().keySet());
            }
            if (command.getParent() == null) {
                return "There is no command '" + given + "'. "
                        + Spelling.suggest(given, command.getSubcommands().keySet());
            }
        }
        return Objects.toString(mistake.getMessage())
                        .replace("is not an int", "is not a whole number")
                        .replace("is not a long", "is not a whole number")
                        .replace("is not a double", "is not a number")
                        .replaceFirst("\\.$", "")
                + ".";
    }
}
