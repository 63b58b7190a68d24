package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.assertj.core.util.Files;
import org.junit.jupiter.api.Assertions;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.run.JobJson;
import org.ngfa.experiments.internal.run.JobResult;

class DamagedConfigTest {
    private static final List<String> SCRAPS = List.of(
            "",
            " ",
            "\n",
            "\t",
            ":",
            ": ",
            "- ",
            "[",
            "]",
            "{",
            "}",
            ",",
            "#",
            "'",
            "\"",
            "&a ",
            "*a",
            "!",
            "!!int ",
            "<<: ",
            "${",
            "$",
            "~",
            "null",
            "[]",
            "{}",
            "-1",
            "0",
            "1e999",
            ".nan",
            "99999999999",
            "\0",
            "é",
            "---\n",
            "? ",
            "|",
            "\\",
            "\"\\xZZ\"",
            ".",
            "/",
            "[[a]]",
            "{a: b}");
    private static final String PREDICTING =
            Bench.SMALL.replace("ssi,", "r2,").replace("method: probe", "method: ridge") + """
            preprocess: {standardise: [left], fill-missing: all}
            task: {name: prediction, target: right, folds: 2, image: [2, 4]}
            settings:
              level: [1, 2]
            """;

    private static Bench bench;

    @BeforeContainer
    static void setUp() {
        bench = new Bench(Files.newTemporaryFolder().toPath());
    }

    @AfterContainer
    static void tearDown() {
        Files.delete(bench.folder.toFile());
    }

    @Property(seed = "11", tries = 500)
    void givesAStudyOrAClearError(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int blows) {
        Random random = new Random(seed);
        String config = random.nextBoolean() ? Bench.SMALL : PREDICTING;
        for (int i = 0; i < blows; i++) {
            config = damage(config, random);
        }
        try {
            Study study = bench.load(config);
            List<String> failures = new ArrayList<>();
            JobExecutor firstJobOnly = (text, jobs, finished) -> {
                failures.add(JobJson.read(bench.studies.worker(text).run(jobs.get(0)), JobResult.class)
                        .failure());
                throw new CancellationException();
            };
            Assertions.assertThrows(
                    CancellationException.class,
                    () -> study.run(bench.folder.resolve("out"), true, firstJobOnly, StudyListener.NONE),
                    config);
            assertThat(failures.get(0)).as(config).doesNotContain("java.");
        } catch (InputException refused) {
            assertThat(refused.getMessage())
                    .as(config)
                    .contains("study.yaml")
                    .doesNotContain("Exception", "java.")
                    .hasSizeLessThan(700);
        }
    }

    private static String damage(String config, Random random) {
        String scrap = SCRAPS.get(random.nextInt(SCRAPS.size()));
        List<String> lines = new ArrayList<>(config.lines().toList());
        int line = random.nextInt(lines.size());
        int at = random.nextInt(lines.get(line).length() + 1);
        String text = lines.get(line);
        switch (random.nextInt(5)) {
            case 0 -> lines.remove(line);
            case 1 -> lines.add(random.nextInt(lines.size()), text);
            case 2 -> lines.set(line, text.substring(0, text.indexOf(':') + 1) + " " + scrap);
            case 3 -> lines.set(line, text.substring(0, at) + scrap + text.substring(at));
            default -> lines.set(line, text.substring(0, at) + text.substring(Math.min(at + 2, text.length())));
        }
        return String.join("\n", lines);
    }
}
