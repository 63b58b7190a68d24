package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.experiments.internal.replica.PaperReplica;

class PaperReplicaTest {
    /** The studies are cut to their two quickest methods, since only their figures' numbers and tables are tested here. */
    @Test
    void withoutDataTheSimulationsGiveTheirFiguresAndTheRestIsNamedAsLeftOut(@TempDir Path folder) {
        Bench bench = new Bench(folder);
        Path out = folder.resolve("paper");

        List<String> notices = new PaperReplica(
                        bench.studies, Path.of("../configs"), Optional.empty(), PaperReplica.Effort.QUICK)
                .write(out, false, (study, place) -> {
                    Study quick = bench.studies.load(
                            study.config(),
                            Optional.empty(),
                            List.of("repeats=1", "methods=cvi,gfa", "datasets." + study.name() + ".samples=[20, 40]"),
                            false);
                    return quick.run(place, false, quick.onThreads(1), StudyListener.NONE);
                });

        assertThat(out.resolve("figures").toFile().list((parent, name) -> name.endsWith(".svg")))
                .containsExactlyInAnyOrder(
                        "figure-4a.svg", "figure-4b.svg", "figure-4c.svg", "figure-7a.svg", "figure-7b.svg");
        assertThat(bench.read("paper/tables/table-1.tex"))
                .contains("view2 & - s - s s s & - s - s s s & - s - s - d - - & - s - s - d - - ");
        assertThat(notices).hasSize(3).last().asString().startsWith("Figure 6 is left out");
    }
}
