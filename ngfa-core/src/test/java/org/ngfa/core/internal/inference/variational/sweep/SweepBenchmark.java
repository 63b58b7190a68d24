package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;
import org.ngfa.core.Models;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.internal.model.standard.PooledNoise;
import org.ngfa.core.model.Model;
import org.ngfa.core.prior.NoisePrior;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One sweep of {@code cvi} with its default priors over two views, at the true factors. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {
            "--add-modules=jdk.incubator.vector",
            "-XX:+UseSerialGC",
            "-XX:+UseTransparentHugePages",
            "-Xmx4g"
        })
@Warmup(iterations = 3, time = 700, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class SweepBenchmark {
    /** Samples, features, factors, percent of cells missing, threads. Each factor reaches one view, or every third both. */
    @Param({
        "500/20000/15/0/1",
        "500/20000/15/0/2",
        "500/20000/15/30/1",
        "500/2000/15/0/1",
        "500/20000/30/0/1",
        "20000/1000/15/0/1",
        "20000/1000/15/0/2",
        "20000/1000/15/30/1",
        "2000/1000/15/0/1"
    })
    public String workload;

    private PreparedData data;
    private Sweep sweep;
    private VariationalState posterior;

    @Setup
    public void prepare() {
        int[] numbers =
                Arrays.stream(workload.split("/")).mapToInt(Integer::parseInt).toArray();
        int factors = numbers[2];
        List<String> pattern = Stream.of("s-s", "-ss")
                .map(unit -> unit.repeat(factors).substring(0, factors))
                .toList();
        Planted planted =
                Planted.draw(pattern, numbers[0], new int[] {numbers[1] / 2, numbers[1] / 2}, 1, numbers[3] / 100.0, 1);
        data = PreparedData.of(planted.data(), Settings.defaults(), numbers[4]);
        Model model = Models.gaussian(
                2,
                new HierarchicalBeta(1, 0.1, 0.1),
                new GammaSlab(0.1, 0.1, false),
                new PooledNoise(NoisePrior.Sharing.SAMPLE_AND_FEATURE),
                2 * factors,
                numbers[3] > 0,
                1e-4);
        VariationalProblem problem = VariationalProblem.of(model, data, Collapsing.COLLAPSED, true);
        sweep = new Sweep(problem);
        List<double[]> scores = IntStream.range(0, factors)
                .mapToObj(Matrix.of(planted.scores())::column)
                .toList();
        posterior = problem.reshape(
                problem.add(problem.empty(view -> 1), scores),
                (m, k) -> pattern.get(m).charAt(k) != '-');
        for (int step = 0; step < 3; step++) {
            posterior = sweep.apply(posterior);
        }
    }

    @Benchmark
    public double sweep() {
        return sweep.apply(posterior).elbo();
    }

    @TearDown
    public void stop() {
        data.close();
    }
}
