package org.ngfa.core.internal.inference.tile;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.internal.numerics.kernel.PlainKernels;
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
import org.openjdk.jmh.annotations.Warmup;

/** The two products of a sweep at 32 factors × 1,000 samples × 20,000 features, 1.28 GFLOP each, on one core. */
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
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
    private static final int FACTORS = 32;
    private static final int SAMPLES = 1_000;
    private static final int FEATURES = 20_000;

    @Param({"vector", "plain"})
    public String kernels;

    private Products products;
    private List<Operand> scores;
    private List<Operand> loadings;

    @Setup
    public void prepare() {
        SplittableRandom random = new SplittableRandom(1);
        Dataset data = Dataset.of(View.of(
                "x",
                Matrix.generate(SAMPLES, FEATURES, (n, d) -> random.nextDouble())
                        .toArray()));
        Kernels chosen = kernels.equals("plain") ? new PlainKernels() : KernelChoice.best();
        products = PreparedData.of(data, Settings.defaults(), 1, chosen, true).products();
        scores = List.of(Operand.of(random.doubles(SAMPLES * FACTORS).toArray(), FACTORS, Operand.Wanted.PRODUCTS));
        loadings = List.of(Operand.of(random.doubles(FEATURES * FACTORS).toArray(), FACTORS, Operand.Wanted.PRODUCTS));
    }

    @Benchmark
    public List<Double> scoresTimesData() {
        return products.forFeatures(scores, strip -> strip.product(strip.from(), 0));
    }

    @Benchmark
    public List<Double> dataTimesLoadings() {
        return products.forSamples(
                loadings, strips -> strips.get(0).product(strips.get(0).from(), 0));
    }
}
