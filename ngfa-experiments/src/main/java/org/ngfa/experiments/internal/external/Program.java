package org.ngfa.experiments.internal.external;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.data.DataFolder;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.plugin.Section;

/**
 * A command that a config names. No shell reads it.
 *
 * @param command the program and its arguments
 * @param folder where it runs, as an absolute path
 */
public record Program(List<String> command, Path folder) {
    /** The config's key for the command. */
    public static final String COMMAND = "command";

    /** The config's key for the folder. */
    public static final String FOLDER = "folder";

    private static final int POLL_MILLISECONDS = 20;
    private static final int LOG_BYTES_SHOWN = 600;
    private static final List<String> THREAD_VARIABLES =
            List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS");

    /** Reads a method's entry. Its folder is taken from {@code home}, the config's. */
    public static Program read(Section entry, Path home) {
        List<String> command = entry.texts(COMMAND);
        if (command.isEmpty() || command.get(0).isBlank()) {
            throw entry.refusal(COMMAND, "Give the program and its arguments, as in 'command: [Rscript, fit.R]'.");
        }
        if (command.get(0).matches("(?i).*\\.(bat|cmd)")) {
            throw entry.refusal(COMMAND, "Windows runs such a file through a shell. Name the program itself.");
        }
        if (command.stream().anyMatch(word -> word.contains("${data."))) {
            throw entry.refusal(COMMAND, "${data.FACT} can stand in 'max-factors', but not in a command.");
        }
        Path folder = entry.has(FOLDER) ? DataFolder.resolve(home, entry, FOLDER, entry.text(FOLDER)) : home;
        Program program = new Program(command, folder.toAbsolutePath().normalize());
        if (!Files.isDirectory(program.folder())) {
            throw entry.refusal(FOLDER, "There is no folder '" + folder + "'.");
        }
        if (command.get(0).contains(" ") && program.file(command.get(0)).isEmpty()) {
            throw entry.refusal(
                    COMMAND, "No shell splits a command. Give its words as a list, as in [Rscript, fit.R].");
        }
        return program;
    }

    /** Changes with the command, and with the contents of any file that one of its words names. */
    public String fingerprint() {
        return Digests.of(
                command,
                command.stream()
                        .flatMap(word -> file(word).stream())
                        .map(Digests::ofFile)
                        .toList());
    }

    /** Runs it to the end with two more arguments, the folders of its input and output. */
    ProcessUsage run(Exchange exchange, int threads, Duration limit) throws IOException {
        Process process = start(exchange, threads);
        ProcessUsage usage = new ProcessUsage(process.toHandle());
        Thread onExit = new Thread(usage::endAll);
        Runtime.getRuntime().addShutdownHook(onExit);
        try {
            process.getOutputStream().close();
            long start = System.nanoTime();
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                usage.sample();
                if (System.nanoTime() - start > limit.toNanos()) {
                    throw failure("was stopped at its time-limit of " + limit.toSeconds() + " s", exchange);
                }
            }
            if (process.exitValue() != 0) {
                throw failure("ended with status " + process.exitValue(), exchange);
            }
            return usage;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The study was interrupted.");
        } finally {
            usage.endAll();
            Runtime.getRuntime().removeShutdownHook(onExit);
        }
    }

    private Process start(Exchange exchange, int threads) {
        List<String> words = new ArrayList<>(command);
        if (words.get(0).matches(".*[/\\\\].*")) {
            file(words.get(0)).ifPresent(path -> words.set(0, path.toString()));
        }
        words.addAll(List.of(exchange.input().toString(), exchange.output().toString()));
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(exchange.log().toFile());
        THREAD_VARIABLES.forEach(name -> builder.environment().put(name, Integer.toString(threads)));
        try {
            return builder.start();
        } catch (IOException absent) {
            throw new InputException(absent.getMessage() + ".", absent);
        }
    }

    private InputException failure(String how, Exchange exchange) throws IOException {
        try (RandomAccessFile log = new RandomAccessFile(exchange.log().toFile(), "r")) {
            byte[] end = new byte[(int) Math.min(log.length(), LOG_BYTES_SHOWN)];
            log.seek(log.length() - end.length);
            log.readFully(end);
            String text = new String(end, StandardCharsets.UTF_8)
                    .replaceAll("[\\s\\p{Cc}]+", " ")
                    .strip();
            return new InputException(
                    "'" + command.get(0) + "' " + how + "." + (text.isEmpty() ? "" : " Its last output: " + text));
        }
    }

    private Optional<Path> file(String word) {
        try {
            return Optional.of(folder.resolve(word)).filter(Files::isRegularFile);
        } catch (InvalidPathException noFileName) {
            return Optional.empty();
        }
    }
}
