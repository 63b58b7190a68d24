package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ngfa.experiments.internal.study.Bench.SMALL;
import static org.ngfa.experiments.internal.study.Bench.value;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Matrix;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.plugin.Figure;

class TasksTest {
    private static final String HELD_OUT = """
            datasets:
              own: {views: [x.csv, y.csv], labels: labels.csv}
            task: {name: prediction, target: y}
            methods: [probe, ridge, mean]
            """;

    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = new Bench(folder);
        bench.write("x.csv", "sample,a,b\ns1,1,0\ns2,2,1\ns3,3,0\ns4,4,1\ns5,5,0\ns6,6,1\ns7,7,0\n");
        bench.write("y.csv", "sample,a,b\ns6,12,NA\ns1,2,1\ns2,4,2\ns3,6,3\ns4,8,4\ns5,10,5\n");
        bench.write(
                "labels.csv",
                "sample,part,pair\ns1,train,p\ns2,train,p\ns3,train,q\ns4,train,q\ns5,test,r\ns6,test,r\n");
    }

    @Test
    void onlyObservedTestCellsAreScoredInUnitsLearnedFromTraining() {
        StudyResults results = bench.run(HELD_OUT, "task.split=part");
        assertThat(value(results, "mean", "mse")).isCloseTo((25 + 6.25 + 49) / 3, within(1e-12));
        assertThat(value(results, "mean", "r2")).isZero();
        assertThat(value(results, "ridge", "r2")).isGreaterThan(0.999);
        assertThat(bench.calls.get(0).data().samples()).containsExactly("s1", "s2", "s3", "s4");
    }

    @Test
    void preprocessingLearnsNothingFromTheTestSamples() {
        StudyResults results = bench.run(HELD_OUT, "task.split=part", "preprocess=[standardise, fill-missing]");
        assertThat(value(results, "mean", "mse")).isCloseTo((25 / 5.0 + 6.25 / 1.25 + 49 / 5.0) / 3, within(1e-12));
        assertThat(bench.calls.get(0).data().get(0, 0, 0)).isCloseTo(-1.5 / Math.sqrt(1.25), within(1e-12));
    }

    @Test
    void aTransformAndTopFeaturesComeBeforeTheOtherStepsAndHoldForTheTestSamples() {
        StudyResults results = bench.run(
                HELD_OUT, "task.split=part", "preprocess={centre: all, transform: {y: log}, top-features: {x: 1}}");
        double mean = Math.log(2 * 4 * 6 * 8) / 4;
        double squares = 2 * Math.pow(Math.log(10) - mean, 2) + Math.pow(Math.log(12) - mean, 2);
        assertThat(value(results, "mean", "mse")).isCloseTo(squares / 3, within(1e-12));
        assertThat(bench.calls.get(0).data().views().get(0).features()).hasSize(1);
        assertThat(bench.calls.get(0).data().get(1, 0, 0)).isCloseTo(Math.log(2) - mean, within(1e-12));
    }

    @Test
    void aFileMayNameItsOwnTransform() {
        bench.run(HELD_OUT.replace("y.csv", "'y.csv#transform=log1p'"), "task.split=part");
        assertThat(bench.calls.get(0).data().get(1, 0, 0)).isEqualTo(Math.log1p(2));
    }

    @Test
    void groupsAreHeldOutWholeAndAMethodMayHaveItsCellsFilled() {
        bench.run(HELD_OUT, "task.groups=pair", "methods.probe.fill-missing=true");
        assertThat(bench.calls.stream().map(call -> String.join("", call.data().samples())))
                .containsExactly("s1s2s3s4", "s6s3s4s5", "s6s1s2s5");
        assertThat(bench.calls.get(1).data().get(1, 0, 1)).isEqualTo(4);
    }

    @Test
    void foldsAreSharedByTheMethodsAndDrawnAnewInEachRepeat() {
        bench.run(SMALL, "task={name: prediction, target: right, folds: 4}", "metrics=r2", "datasets.toy.samples=12");
        List<List<String>> training =
                bench.calls.stream().map(call -> call.data().samples()).toList();
        assertThat(training.subList(0, 4)).isEqualTo(training.subList(4, 8)).isNotEqualTo(training.subList(8, 12));
        assertThat(training.subList(0, 4).stream()
                        .flatMap(List::stream)
                        .collect(Collectors.groupingBy(name -> name, Collectors.counting()))
                        .values())
                .hasSize(12)
                .containsOnly(3L);
    }

    @Test
    void imagesAreLaidOutAsTheConfigSays() {
        StudyResults results = bench.run(HELD_OUT, "task.split=part", "task.image=[2, 1]", "methods=mean");
        Figure.Images images = (Figure.Images) results.figures().get(0);
        assertThat(images.labels()).containsExactly("s6", "s5");
        assertThat(images.presented().get(1)).isEqualTo(Matrix.of(new double[][] {{10}, {5}}));
        assertThat(images.reconstructed().get(1)).isEqualTo(Matrix.of(new double[][] {{5}, {2.5}}));
    }

    @Test
    void rankingFindsTheFeaturesThatBothViewsShareWhereSpreadAloneDoesNot() {
        Random random = new Random(3);
        StringBuilder first = new StringBuilder("sample,g1,g2,g3,g4,g5,g6\n");
        StringBuilder second = new StringBuilder("sample,g6,g5,g4,g3,g2,g1\n");
        for (int n = 0; n < 60; n++) {
            double shared = random.nextGaussian();
            double own = 3 * random.nextGaussian();
            first.append(row(n, random, shared, shared, own, own, 0, 0));
            second.append(row(n, random, 0, 0, 0, 0, shared, -shared));
        }
        bench.write("x.csv", first.toString());
        bench.write("y.csv", second.toString());
        bench.write("known.txt", "\uFEFFg1\r\n\"g2\"\r\n\r\nelsewhere\r\n");
        bench.write("published.csv", "method,auc\nearlier,0.6\n");
        StudyResults results = bench.run("""
                datasets:
                  own: {views: [x.csv, y.csv], references: {file: published.csv, metric: auc, column: auc}}
                task: {name: ranking, positives: known.txt}
                methods: [probe, sd-ranking]
                """);
        assertThat(value(results, "probe", "auc")).isEqualTo(1);
        assertThat(value(results, "sd-ranking", "auc")).isEqualTo(0.5);
        assertThat(results.references()).containsExactly(new StudyResults.Reference("own", "earlier", "auc", 0.6));
    }

    @Test
    void recoveryIsScoredInTheUnitsOfTheTruth() {
        String[] dense = {
            "repeats=1",
            "datasets.toy.samples=400",
            "datasets.toy.density=1",
            "metrics=dsi",
            "methods=gfa",
            "methods.gfa.max-factors=2"
        };
        double plain = value(bench.run(SMALL, dense), "gfa", "dsi");
        double scaled = value(bench.run(SMALL + "preprocess: scale-view\n", dense), "gfa", "dsi");
        assertThat(scaled).isCloseTo(plain, within(0.05 * plain));
    }

    private static String row(int sample, Random random, double... signal) {
        return Arrays.stream(signal)
                .mapToObj(x -> Double.toString(x + 0.1 * random.nextGaussian()))
                .collect(Collectors.joining(",", "s" + sample + ",", "\n"));
    }
}
