package org.ngfa.cli.internal.console;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** All that a command says: its result on standard output, and the rest on standard error. */
public final class Console {
    /** Names come from users' files, and must neither steer the terminal nor split a line. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t]]");

    private static final Pattern LINE_BREAK = Pattern.compile("\\R");

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private final boolean quiet;
    private int statusWidth;

    public Console(PrintWriter out, PrintWriter err, boolean terminal, boolean quiet) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
        this.quiet = quiet;
    }

    /** Java cannot tell whether standard error is a terminal, so the Unix launcher says. */
    public static Console ofProcess(boolean quiet) {
        return new Console(
                writer(System.out),
                writer(System.err),
                Boolean.getBoolean("ngfa.terminal") || windowsConsole().isPresent(),
                quiet);
    }

    /** A line of the result. */
    public synchronized void result(String line) {
        print(out, line);
    }

    /** Something that is good to know. {@code --quiet} hides it. */
    public synchronized void notice(String line) {
        if (!quiet) {
            print(err, line);
        }
    }

    /** Something that may make the result wrong. */
    public synchronized void warning(String line) {
        print(err, "Warning: " + line);
    }

    /** Prints what reading has to say. The {@code warnings} are among the {@code notices}. */
    public void notices(List<String> notices, List<String> warnings) {
        notices.forEach(line -> {
            if (warnings.contains(line)) {
                warning(line);
            } else {
                notice(line);
            }
        });
    }

    /** Shows how far a task of {@code total} steps has come; -1 stands for an unknown number. Close it at the end. */
    public Progress progress(String task, long total) {
        return terminal && !quiet ? new TerminalProgress(this, task, total) : new LoggedProgress(this, task, total);
    }

    public synchronized void error(String line) {
        print(err, "Error: " + line);
    }

    /** Overwrites the terminal's last line; an empty text clears it. */
    synchronized void status(String text) {
        String clean = clean(text);
        if (statusWidth > 0 || !clean.isEmpty()) {
            err.print("\r" + clean + " ".repeat(Math.max(0, statusWidth - clean.length())) + "\r");
            err.flush();
        }
        statusWidth = clean.length();
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    private void print(PrintWriter writer, String line) {
        status("");
        writer.println(clean(line));
        writer.flush();
    }

    private static String clean(String text) {
        return CONTROL.matcher(LINE_BREAK.matcher(text).replaceAll(" ")).replaceAll("?");
    }

    /** A Windows console has a character set of its own. */
    private static Optional<java.io.Console> windowsConsole() {
        return System.getProperty("os.name").startsWith("Windows")
                ? Optional.ofNullable(System.console())
                : Optional.empty();
    }

    private static PrintWriter writer(OutputStream stream) {
        Charset charset = windowsConsole().map(java.io.Console::charset).orElse(StandardCharsets.UTF_8);
        return new PrintWriter(stream, true, charset);
    }
}
