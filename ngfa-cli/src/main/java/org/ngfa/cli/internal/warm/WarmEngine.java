package org.ngfa.cli.internal.warm;

import com.google.inject.Module;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Failures;
import org.ngfa.io.table.internal.source.HandedObjects;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.machine.VirtualMachine;
import picocli.CommandLine.ExitCode;

/**
 * Runs one command after another for the interpreter that started this process, so that Java starts and compiles only
 * once. Each line of standard input is a {@link Request}, and standard output has the {@link Replies}. The process ends
 * when its input does, even within a fit, which is how the packages stop one.
 */
public final class WarmEngine {
    /** The first argument of such a process. Its number rises whenever the protocol changes. */
    public static final String ARGUMENT = "--serve-package-1";

    private static final int IDLE_SECONDS = 10;

    /** Java shrinks its heap in steps, and all the way only at the fourth collection. */
    private static final int COLLECTIONS = 4;

    private final Commands commands;
    private final Replies replies;

    /** The command line. */
    @FunctionalInterface
    public interface Commands {
        /** Runs a command with some bindings replaced, and returns its exit status. */
        int run(Console console, Module override, String[] arguments);
    }

    public WarmEngine(Commands commands, OutputStream out) {
        this.commands = commands;
        this.replies = new Replies(out);
    }

    /** Takes over this process and its standard streams. */
    public static int serveParent(Commands commands) {
        WarmEngine engine = new WarmEngine(commands, System.out);
        InputStream in = System.in;
        // What a plug-in prints or reads must not get among the requests and replies.
        System.setIn(InputStream.nullInputStream());
        System.setOut(engine.replies.strayOutput());
        System.setErr(engine.replies.strayOutput());
        ProcessHandle.current().parent().ifPresent(WarmEngine::endWith);
        BlockingQueue<String> requests = new LinkedBlockingQueue<>();
        Thread listener = new Thread(() -> listen(in, requests), "ngfa-requests");
        listener.setDaemon(true);
        listener.start();
        try {
            engine.serve(requests);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return ExitCode.SOFTWARE;
    }

    /** The end of the input is not enough, since a fork of the parent may hold it open after the parent has ended. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to hear of a failure to end.
    private static void endWith(ProcessHandle parent) {
        parent.onExit().thenRun(WarmEngine::end);
    }

    /** Runs one request, and ends its replies with its status. */
    public void answer(String line) {
        VirtualMachine cores = OjAlgoUtils.ENVIRONMENT;
        int status;
        try {
            status = run(Request.parse(line));
        } catch (IOException malformed) {
            replies.send("error", "The package's request cannot be read: " + malformed.getMessage());
            status = ExitCode.SOFTWARE;
        } finally {
            HandedObjects.declare(List.of());
            // The --threads of one command must not hold for the next.
            OjAlgoUtils.ENVIRONMENT = cores;
        }
        replies.send("status", String.valueOf(status));
    }

    private int run(Request request) {
        HandedObjects.declare(request.objects());
        Console console = replies.console(new Wording(request));
        if (request.arguments().get(0).equals(PlotTables.COMMAND)) {
            try {
                PlotTables.write(request, console);
                return ExitCode.OK;
            } catch (IOException | RuntimeException failure) {
                return new Failures(console, false).report(failure);
            }
        }
        return commands.run(
                console,
                binder -> binder.bind(FitBackend.class).toInstance(new MetadataKeeper(request.scratch())),
                request.arguments().toArray(String[]::new));
    }

    private void serve(BlockingQueue<String> requests) throws InterruptedException {
        replies.send("ready", "");
        while (true) {
            String line = requests.poll(IDLE_SECONDS, TimeUnit.SECONDS);
            if (line == null) {
                giveMemoryBack(requests);
            }
            answer(line == null ? requests.take() : line);
        }
    }

    /** A notebook may stay open for days after a large fit. */
    private static void giveMemoryBack(BlockingQueue<String> requests) {
        for (int i = 0; i < COLLECTIONS && requests.isEmpty(); i++) {
            System.gc();
        }
    }

    private static void listen(InputStream in, BlockingQueue<String> requests) {
        try {
            new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(requests::add);
        } finally {
            end();
        }
    }

    /** A fit saves a last checkpoint meanwhile, as it does on Ctrl-C. */
    @SuppressWarnings("SystemExitOutsideMain")
    private static void end() {
        System.exit(ExitCode.OK);
    }
}
