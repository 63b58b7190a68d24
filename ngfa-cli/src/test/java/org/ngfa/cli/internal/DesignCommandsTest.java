package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignCommandsTest {
    private static final int SAMPLES = 60;

    @TempDir
    Path folder;

    @Test
    void fitsCovariatesGroupsAndTimeAndPredictsFromMetadataAlone() throws IOException {
        Random random = new Random(2);
        StringBuilder table = new StringBuilder("sample,group,feature,value\n");
        StringBuilder metadata = new StringBuilder("sample,day,plate\n");
        for (int n = 0; n < SAMPLES; n++) {
            metadata.append("s" + n + "," + n / 2 + "," + (n % 3 == 0 ? "=new" : "old") + "\n");
            for (int d = 0; d < 12; d++) {
                double value = (d % 4) * Math.sin(n / 8.0) + (n % 3 == 0 ? 0 : d % 3) + 0.5 * random.nextGaussian();
                table.append("s" + n + ",site" + n % 2 + ",f" + d + "," + value + "\n");
            }
        }
        Path view = Files.writeString(folder.resolve("long.csv"), table);
        Path known = Files.writeString(folder.resolve("known.csv"), metadata);
        Path fit = folder.resolve("fit");

        List<String> design = List.of("--covariates", "plate", "--groups", "group", "--smooth-over", "day");

        Cli.run("fit", view, "--metadata", known, design, "--consensus", false, "--threads", 1, "--out", fit)
                .succeeds();

        assertThat(Csv.text(fit.resolve("effects/long.csv")))
                .startsWith("feature,plate=old\n")
                .hasLineCount(13);
        assertThat(Csv.text(fit.resolve("variance-explained-by-group.csv")))
                .startsWith("view,group,factor1,total\nlong,site0,0.8");
        assertThat(Csv.text(fit.resolve("factors.csv"))).contains("smoothness").containsPattern("yes,0\\.9");

        Path later = Files.writeString(
                folder.resolve("later.csv"), "sample,day,plate,group\nu,6.3,old,site9\nv,19,old,site0\n");
        Outcome predicted = Cli.run("predict", fit, "--metadata", later, "--out", folder.resolve("new"))
                .succeeds();
        assertThat(predicted.err()).contains("For 'u', 'group'");
        List<Double> last = Csv.text(folder.resolve("new/predicted/long.csv"))
                .lines()
                .skip(1)
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(',') + 1)))
                .toList();
        assertThat(last.get(0)).isCloseTo(5, within(0.5));
        assertThat(last.get(1)).isCloseTo(-1, within(0.5));

        Cli.run("fit", view, "--metadata", known, design, "--out", folder.resolve("consensus"))
                .succeeds();
        Cli.run("predict", folder.resolve("consensus"), "--metadata", later, "--out", folder.resolve("again"))
                .succeeds();
        assertThat(Csv.read(folder.resolve("again/predicted/long.csv")).cells().column(11))
                .containsExactly(new double[] {last.get(0), last.get(1)}, within(0.15));

        Cli.run("predict", fit, view, "--out", folder.resolve("bare")).fails(2, "covariate 'plate'", "--metadata");
        Cli.run("predict", fit, "--out", folder.resolve("bare")).fails(2, "VIEW");
        Cli.run("fit", view, "--metadata", known, "--smooth-over", "plate", "--out", folder.resolve("bad"))
                .fails(2, "'plate'", "labels, not numbers");
    }
}
