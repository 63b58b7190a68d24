package org.ngfa.cli.internal;

import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.Set;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.cli.internal.backend.LocalBackend;
import org.ngfa.cli.internal.backend.StudyBackend;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Failures;
import org.ngfa.cli.internal.option.GlobalOptions;
import org.ngfa.cli.internal.plugin.PluginFiles;
import org.ngfa.cli.internal.plugin.PluginJars;
import org.ngfa.core.internal.data.text.UserPaths;
import org.ngfa.core.internal.wiring.CoreModule;
import org.ngfa.experiments.internal.study.ExperimentsModule;
import org.ngfa.experiments.internal.study.Study;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** One run of the command line: wires the modules, lets picocli choose the command, and turns failure into a status. */
final class Application {
    private final Console console;
    private final GlobalOptions options;
    private final List<Module> overrides;

    Application(Console console, GlobalOptions options, Module... overrides) {
        this.console = console;
        this.options = options;
        this.overrides = List.of(overrides);
    }

    int execute(String... arguments) {
        Failures failures = new Failures(console, options.verbose());
        try {
            Injector injector = injector();
            return new CommandLine(new NgfaCommand(), factory(injector))
                    .registerConverter(Path.class, UserPaths::of)
                    .setOut(console.out())
                    .setErr(console.err())
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((mistake, given) -> failures.usage(mistake))
                    .setExecutionExceptionHandler((failure, command, parsed) -> failures.report(failure))
                    .setExecutionStrategy(Application::runOnceChecked)
                    .execute(arguments);
        } catch (RuntimeException | VirtualMachineError | LinkageError | ServiceConfigurationError failure) {
            return failures.report(failure);
        }
    }

    Injector injector() {
        List<Module> modules = new ArrayList<>(builtIn());
        PluginFiles plugins = PluginJars.find(options.plugins());
        modules.add(binder -> binder.bind(PluginFiles.class).toInstance(plugins));
        modules.addAll(PluginJars.load(plugins.jars()));
        return Guice.createInjector(Modules.override(modules).with(overrides));
    }

    private List<Module> builtIn() {
        return List.of(new CoreModule(), new ExperimentsModule(), binder -> {
            binder.bind(Console.class).toInstance(console);
            binder.bind(FitBackend.class).to(LocalBackend.class);
            binder.bind(StudyBackend.class).toInstance(Study::onThreads);
        });
    }

    /** In a group with a heading, picocli would let the second of two equal options win in silence. */
    private static int runOnceChecked(ParseResult parsed) {
        ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        Set<OptionSpec> seen = new HashSet<>();
        for (OptionSpec option : command.matchedOptions()) {
            if (!seen.add(option) && !option.isMultiValue()) {
                throw new ParameterException(
                        command.commandSpec().commandLine(), option.longestName() + " may be given only once");
            }
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Guice makes the commands, and picocli its own helpers. */
    private static CommandLine.IFactory factory(Injector injector) {
        return new CommandLine.IFactory() {
            @Override
            public <K> K create(Class<K> type) throws Exception {
                boolean injected = Arrays.stream(type.getDeclaredConstructors())
                        .anyMatch(constructor -> constructor.isAnnotationPresent(Inject.class));
                return injected
                        ? injector.getInstance(type)
                        : CommandLine.defaultFactory().create(type);
            }
        };
    }
}
