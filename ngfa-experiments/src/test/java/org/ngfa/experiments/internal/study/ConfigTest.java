package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ngfa.experiments.internal.study.Bench.SMALL;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.InputException;

class ConfigTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            repeats: 2      | repeets: 2           | line 2, at repeets      | Did you mean 'repeats'?
            repeats: 2      | repeats: many        | line 2, at repeats      | a whole number of at least 1, not 'many'
            repeats: 2      | repeats: [1, 2]      | line 2, at repeats      | a single value, not a list
            repeats: 2      | seed: 2              | line 2                  | 'seed' is given twice
            repeats: 2      | max-factors: 2       | line 2                  | settings.max-factors
            repeats: 2      | task: rankin         | line 2, at task.name    | Did you mean 'ranking'?
            repeats: 2      | preprocess: [center] | line 2                  | Did you mean 'centre'?
            repeats: 2      | name: &a [*a]        | line 2                  | contain itself
            repeats: 2      | name: !mine x        | line 2                  | no tags
            simulator:      | simulater:           | line 7                  | Did you mean 'simulator'?
            sparse-factors  | sparse-factor        | line 7                  | Did you mean 'sparse-factors'?
            features: 8     | feature: 8           | at datasets.toy.feature | Did you mean 'features'?
            features: 8     | features: 2000000000 | line 8                  | the heap holds
            features: 8     | missing: 0.5         | line 16                 | fill-missing: true
            [12, 16]        | [12, 12]             | line 8                  | '12' is given twice
            [12, 16]        | []                   | line 8                  | at least one value
            [12, 16]        | [12, 16              | line 9                  | not valid YAML
            right: s.       | right: s             | line 14                 | has 1 factor, but the first has 2
            right: s.       | right: sx            | line 14                 | s is sparse
            `level: $`      | `levle: $`           | at methods.probe.levle  | Did you mean 'level'?
            level: 1        | level: 0             | at methods.probe.level  | at least 1, not '0'
            variables.level | variables.lvl        | line 17                 | Did you mean 'variables.level'?
            variables.level | data.sample          | line 17                 | Did you mean 'data.samples'?
            method: probe   | method: gffa         | line 19                 | Did you mean 'gfa'?
            method: probe   | method: ridge        | line 18                 | belongs to the task 'prediction'
            ssi,            | sssi,                | line 20, at metrics     | Did you mean 'ssi'?
            ssi,            | auc,                 | line 20, at metrics     | needs the task 'ranking'
            """)
    void namesTheFaultAndItsPlace(String good, String bad, String place, String cause, @TempDir Path folder) {
        assertThatThrownBy(() -> new Bench(folder).load(SMALL.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("study.yaml", place, cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "script:javascript:1+1",
                "file:UTF-8:study.yaml",
                "url:UTF-8:file:study.yaml",
                "env:HOME",
                "sys:user.dir"
            })
    void looksUpNothingOutsideItself(String lookup, @TempDir Path folder) {
        assertThatThrownBy(() -> new Bench(folder).load(SMALL, "description=${" + lookup + "}"))
                .hasMessageContainingAll("--set description", "no script, URL, file");
    }

    @Test
    void namesAnAbsentFileWithItsNearestNeighbourAndRefusesAUrl(@TempDir Path folder) {
        Bench bench = new Bench(folder);
        Path present = bench.write("genes.csv", "sample,x\ns1,1\n");
        String config = "methods: [probe]\ndatasets:\n  own:\n    views: [gense.csv]\n";
        assertThatThrownBy(() -> bench.load(config))
                .hasMessageContainingAll("line 4", "gense.csv", "Did you mean 'genes.csv'?");
        assertThatThrownBy(() -> bench.load(config, "datasets.own.views=" + present.toUri()))
                .hasMessageContaining("reads no URLs");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            repeats=5                          | 20
            repeats=                           | 4
            methods=gfa                        | 4
            methods=[probe, other, gfa]        | 12
            methods.gfa.max-factors=[2, 3]     | 16
            settings.level=[2, 3]              | 12
            datasets.toy.samples=10,20,30      | 12
            datasets.toy.views.left.features=3 | 8
            """)
    void setReachesAnyKey(String assignment, int jobs, @TempDir Path folder) {
        assertThat(new Bench(folder).load(SMALL, assignment).jobs()).isEqualTo(jobs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            repeats               | takes KEY=VALUE
            repeat=1              | --set repeat: There is no key 'repeat'. Did you mean 'repeats'?
            repeats.x=1           | 'repeats' is a single value
            methods.prob.level=1  | Did you mean 'probe'?
            datasets=toi          | Did you mean 'toy'?
            variables.levl=2      | Did you mean 'level'?
            datasets.toi.samples=5 | needs either
            """)
    void aWrongSetIsNamed(String assignment, String message, @TempDir Path folder) {
        assertThatThrownBy(() -> new Bench(folder).load(SMALL, assignment)).hasMessageContaining(message);
    }

    @Test
    void factsOfTheDataReachTheSettings(@TempDir Path folder) {
        Bench bench = new Bench(folder);
        bench.run(SMALL, "repeats=1", "variables.level=${data.half-rank}", "methods.other.level=${data.true-factors}");
        assertThat(bench.calls.stream().map(call -> call.settings().asMap().get("level")))
                .containsExactly("6", "2", "8", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void readsUnicodeAsWindowsSavesIt(String charset, @TempDir Path folder) throws IOException {
        String text = "\uFEFFname: Köln\r\n" + SMALL.replace("\n", "\r\n");
        Path file = Files.write(folder.resolve("a.yaml"), text.getBytes(Charset.forName(charset)));
        assertThat(new Bench(folder)
                        .studies
                        .load(file, Optional.empty(), List.of(), false)
                        .name())
                .isEqualTo("Köln");
    }
}
