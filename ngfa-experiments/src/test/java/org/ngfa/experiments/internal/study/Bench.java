package org.ngfa.experiments.internal.study;

import com.google.inject.Guice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ngfa.baselines.Gfa;
import org.ngfa.baselines.internal.BaselinesModule;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.wiring.CoreModule;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.Row;

/** Runs configs in a folder, with a quick method {@code probe} that notes what it is given. */
final class Bench {
    static final String SMALL = """
            seed: 7
            repeats: 2
            variables:
              level: 1
            datasets:
              toy:
                simulator: sparse-factors
                samples: [12, 16]
                features: 8
                density: 0.5
                loading-sd: 3
                views:
                  left: ss
                  right: s.
            methods:
              probe:
                level: ${variables.level}
              other:
                method: probe
            metrics: [ssi, factors, objective]
            """;

    final Path folder;
    final List<Call> calls = Collections.synchronizedList(new ArrayList<>());
    final Studies studies;
    boolean allowsExternal;

    record Call(Dataset data, Settings settings, long seed) {}

    Bench(Path folder, Plugin... plugins) {
        this.folder = folder;
        List<Plugin> all = new ArrayList<>(List.of(new CoreModule(), new BaselinesModule(), new ExperimentsModule()));
        all.addAll(List.of(plugins));
        all.add(new Plugin() {
            @Override
            protected void configure() {
                addMethod(new Probe());
            }
        });
        this.studies = Guice.createInjector(all).getInstance(Studies.class);
    }

    Path write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Study load(String config, String... overrides) {
        return studies.load(write("study.yaml", config), Optional.empty(), List.of(overrides), allowsExternal);
    }

    StudyResults run(String config, String... overrides) {
        return run(load(config, overrides), "out", 1);
    }

    StudyResults run(Study study, String out, int threads) {
        calls.clear();
        return study.run(folder.resolve(out), true, study.onThreads(threads), StudyListener.NONE);
    }

    static double value(StudyResults results, String method, String metric) {
        return results.rows().stream()
                .filter(row -> row.method().equals(method) && row.metric().equals(metric))
                .mapToDouble(Row::value)
                .findFirst()
                .orElseThrow();
    }

    private final class Probe implements Method {
        private static final Setting<Integer> LEVEL = Setting.count("level", 1, 1, "Fails at 13");

        @Override
        public String name() {
            return "probe";
        }

        @Override
        public String description() {
            return "A few iterations of GFA";
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(LEVEL);
        }

        @Override
        public boolean acceptsMissingCells() {
            return false;
        }

        @Override
        public FittedModel fit(Dataset data, Settings settings, FitContext context) {
            calls.add(new Call(data, settings, context.seed()));
            if (settings.get(LEVEL) == 13) {
                throw new ArithmeticException("Unlucky.");
            }
            return new Gfa()
                    .fit(data, Settings.defaults().with("max-factors", 3).with("max-iterations", 30), context);
        }
    }
}
