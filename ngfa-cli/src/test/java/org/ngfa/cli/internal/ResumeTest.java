package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Module;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;

class ResumeTest {
    /** Saves one checkpoint, then dies unless it was resumed. */
    private static final Module DIES_ONCE = ScriptedMethod.doing(context -> {
        if (context.checkpoints().saved().isEmpty()) {
            context.checkpoints().offer(() -> new byte[] {42});
            throw new ArithmeticException("Cut short.");
        }
    });

    @TempDir
    Path folder;

    private List<Path> views;
    private Path out;

    @BeforeEach
    void writeViews() {
        views = Planted.write(folder, new Planted(24, 4).twoViews());
        out = folder.resolve("out");
    }

    static Stream<String> engines() {
        return Cli.catalog().methods().stream()
                .filter(method -> method.getClass().getPackageName().startsWith("org.ngfa.core"))
                .map(Method::name);
    }

    @ParameterizedTest
    @MethodSource("engines")
    void anEngineEndsFromACheckpointAsItWouldHaveUnbroken(String name) {
        Method method = Cli.catalog().method(name);
        Dataset data = Dataset.of(new Planted(24, 4).twoViews());
        Kept kept = new Kept(Optional.empty(), new ArrayList<>());
        FittedModel unbroken =
                method.fit(data, Settings.defaults(), FitContext.defaults().withCheckpoints(kept));

        assertThat(kept.states).isNotEmpty();
        Kept resumed = new Kept(Optional.of(kept.states.get(kept.states.size() / 2)), new ArrayList<>());
        assertThat(method.fit(data, Settings.defaults(), FitContext.defaults().withCheckpoints(resumed)))
                .isEqualTo(unbroken);
        assertThat(resumed.states).hasSizeLessThan(kept.states.size());
    }

    @Test
    void aCheckpointServesItsOwnFitAloneAndThenGoes() throws IOException {
        scripted().fails(1, "Cut short");
        assertThat(out.toFile().list()).containsExactly("fit.checkpoint");

        scripted("--resume", "--seed", 2).fails(2, "seed 1, not 2");
        scripted("--resume", "--set", "depth=5").fails(2, "depth 3, not 5");
        String genes = Files.readString(views.get(0));
        Files.writeString(views.get(0), genes.replaceFirst("\ns3,[^,]*", "\ns3,0.5"));
        scripted("--resume").fails(2, "other data");
        Files.writeString(views.get(0), genes);

        assertThat(scripted("--resume", "--threads", 1).succeeds().err()).contains("Resuming");
        assertThat(out.resolve("fit.checkpoint")).doesNotExist();
    }

    @Test
    void withoutResumeAFitStartsAfreshAndSaysSo() {
        scripted().fails(1, "Cut short");
        assertThat(scripted().fails(1, "Cut short").err()).contains("Starting afresh", "--resume");
    }

    @Test
    void aMethodWithoutCheckpointsSaysSo() {
        Outcome outcome = Cli.run("fit", views, "--out", out, "--method", "plugged-in", "--resume");
        assertThat(outcome.succeeds().err()).contains("There is no checkpoint", "'plugged-in' keeps no checkpoints");
    }

    private Outcome scripted(Object... flags) {
        List<Object> command = List.of("fit", "--out", out, "--method", "scripted", "--checkpoint-seconds", 0);
        return Cli.runWith(DIES_ONCE, command, views, List.of(flags));
    }

    private record Kept(Optional<byte[]> saved, List<byte[]> states) implements Checkpoints {
        @Override
        public void offer(Supplier<byte[]> state) {
            states.add(state.get());
        }
    }
}
