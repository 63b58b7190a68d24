package org.ngfa.cli.internal;

import com.google.inject.Module;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.option.GlobalOptions;
import org.ngfa.core.internal.wiring.Catalog;

/** Runs commands in the test's own process. A collection among the arguments stands for its elements. */
final class Cli {
    private Cli() {}

    static Outcome run(Object... arguments) {
        return runWith(binder -> {}, arguments);
    }

    static Outcome runWith(Module overrides, Object... arguments) {
        String[] words = words(arguments);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        GlobalOptions options = GlobalOptions.scan(words);
        Console console = new Console(new PrintWriter(out), new PrintWriter(err), false, options.quiet());
        int status = new Application(console, options, overrides).execute(words);
        return new Outcome(status, out.toString(), err.toString());
    }

    static Catalog catalog() {
        return new Application(Console.ofProcess(true), new GlobalOptions())
                .injector()
                .getInstance(Catalog.class);
    }

    static String[] words(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(argument -> argument instanceof Collection<?> many ? many.stream() : Stream.of(argument))
                .map(String::valueOf)
                .toArray(String[]::new);
    }
}
