package org.ngfa.cli.internal.warm;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.ngfa.cli.internal.console.Console;

/**
 * What the engine tells a package. A reply is one line: a mark, its kind, a space and its text. The kinds are {@code
 * ready}, {@code result}, {@code notice}, {@code warning}, {@code error} and, at the end of each command, {@code status}.
 * Lines without the mark come from Java itself.
 */
final class Replies {
    private static final String MARK = "\036";
    private static final String WARNING = "Warning: ";
    private static final String ERROR = "Error: ";

    private final PrintStream out;

    Replies(OutputStream out) {
        this.out = new PrintStream(out, true, StandardCharsets.UTF_8);
    }

    synchronized void send(String kind, String text) {
        out.print(MARK + kind + " " + text.replaceAll("[\\r\\n" + MARK + "]", " ") + "\n");
        out.flush();
    }

    /** A console for one command. It is never quiet, since some notices become warnings; the package hides the rest. */
    Console console(Wording wording) {
        return new Console(
                writer(line -> wording.ofResult(line).ifPresent(text -> send("result", text))),
                writer(line -> sendRemark(line, wording)),
                false,
                false);
    }

    /** A stand-in for a standard stream. */
    PrintStream strayOutput() {
        return new PrintStream(new Lines(line -> send("notice", line)), true, StandardCharsets.UTF_8);
    }

    private void sendRemark(String line, Wording wording) {
        if (line.startsWith(WARNING)) {
            send("warning", wording.of(line.substring(WARNING.length())));
        } else if (line.startsWith(ERROR)) {
            send("error", wording.of(line.substring(ERROR.length())));
        } else {
            send(wording.isAboutJoining(line) ? "warning" : "notice", wording.of(line));
        }
    }

    private static PrintWriter writer(Consumer<String> lines) {
        return new PrintWriter(new Lines(lines), true, StandardCharsets.UTF_8);
    }

    /** Passes on each line of UTF-8 once it is whole. */
    private static final class Lines extends OutputStream {
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();
        private final Consumer<String> receiver;

        Lines(Consumer<String> receiver) {
            this.receiver = receiver;
        }

        @Override
        public void write(int next) {
            if (next == '\n') {
                receiver.accept(line.toString(StandardCharsets.UTF_8));
                line.reset();
            } else if (next != '\r') {
                line.write(next);
            }
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int i = offset; i < offset + length; i++) {
                write(bytes[i]);
            }
        }
    }
}
