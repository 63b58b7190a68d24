package org.ngfa.experiments.internal.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.ngfa.baselines.internal.common.RunResult;
import org.ngfa.core.Dataset;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Series;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.inference.fit.Assembly;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.inference.fit.Scaling;

/** A program as a method. Its scores and loadings become a model like any other, so every task and metric applies. */
public record ExternalMethod(Program program) implements Method {
    /** The name by which a config chooses it. */
    public static final String NAME = "external";

    /** The key of the program's processor time among a model's statistics. */
    public static final String CPU_SECONDS = "cpu_seconds";

    /** The key of its peak resident memory there; 0 if it is not known. */
    public static final String PEAK_BYTES = "peak_bytes";

    private static final Setting<Optional<Integer>> MAX_FACTORS =
            Setting.countOrAuto("max-factors", 1, "Handed to the program");
    private static final Setting<Integer> TIME_LIMIT =
            Setting.count("time-limit", 3600, 1, "The most seconds for a fit");

    /** The least noise variance, as a share of the scaled view's, for factors that reproduce a view exactly. */
    private static final double NOISE_FLOOR = 1e-6;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Runs " + String.join(" ", program.command());
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MAX_FACTORS, TIME_LIMIT);
    }

    @Override
    public FittedModel fit(Dataset data, Settings given, FitContext context) {
        Settings settings = resolve(given);
        try (Exchange exchange = new Exchange(data)) {
            exchange.write(handedOver(settings, context));
            ProcessUsage usage = program.run(exchange, context.threads(), Duration.ofSeconds(settings.get(TIME_LIMIT)));
            return model(data, exchange, usage, Provenance.of(NAME, settings, context.seed()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The seed is cut to a range that R and NumPy take. */
    private static Map<String, String> handedOver(Settings settings, FitContext context) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("seed", Long.toString(1 + Math.floorMod(context.seed(), Integer.MAX_VALUE - 1L)));
        values.put("threads", Integer.toString(context.threads()));
        values.put(
                MAX_FACTORS.key(),
                settings.get(MAX_FACTORS).map(String::valueOf).orElse("auto"));
        return values;
    }

    private static FittedModel model(Dataset data, Exchange exchange, ProcessUsage usage, Provenance provenance)
            throws IOException {
        Matrix scores = exchange.scores();
        try (PreparedData prepared = PreparedData.of(data, Settings.defaults(), 1)) {
            List<ViewPosterior> views = new ArrayList<>();
            for (int m = 0; m < data.views().size(); m++) {
                views.add(view(data, m, prepared.views().get(m), exchange, scores));
            }
            Map<String, Double> statistics = Map.of(CPU_SECONDS, usage.cpuSeconds(), PEAK_BYTES, usage.peakBytes());
            Diagnostics diagnostics = new Diagnostics(true, 0, Double.NaN, List.of(), NAME, statistics, List.of());
            return Assembly.of(prepared, new Posterior(RunResult.certain(scores), views, diagnostics), provenance);
        }
    }

    /** In scaled units, over the features that vary; a program may leave the others out. */
    private static ViewPosterior view(Dataset data, int index, PreparedView view, Exchange exchange, Matrix scores)
            throws IOException {
        Scaling scaling = view.scaling();
        List<String> features =
                IntStream.range(0, view.size()).mapToObj(view::feature).toList();
        Matrix given = exchange.loadings(index, features, scores.columns());
        Matrix loadings = Matrix.generate(view.size(), scores.columns(), (d, k) -> given.get(d, k) / scaling.scale(d));
        Matrix spread = exchange.loadingVariances(index, features, scores.columns());
        Matrix loadingVariances = Matrix.generate(
                view.size(), scores.columns(), (d, k) -> spread.get(d, k) / Math.pow(scaling.scale(d), 2));
        Series variances = exchange.noise(index, features)
                .map(noise -> Series.generate(view.size(), d -> noise[d] / Math.pow(scaling.scale(d), 2)))
                .orElseGet(() -> residualVariances(data, index, scaling, scores, loadings));
        return RunResult.view(new Estimate(loadings, loadingVariances), null, variances::get, scores.rows());
    }

    /** One variance for the whole view, since a single feature's residual can vanish by overfitting. */
    private static Series residualVariances(Dataset data, int view, Scaling scaling, Matrix scores, Matrix loadings) {
        double squares = 0;
        double count = 0;
        for (int d = 0; d < scaling.size(); d++) {
            Variance variance = new Variance(false);
            for (int n = 0; n < scores.rows(); n++) {
                double residual = scaling.scaled(d, data.get(view, n, scaling.column(d)));
                for (int k = 0; k < scores.columns(); k++) {
                    residual -= scores.get(n, k) * loadings.get(d, k);
                }
                if (!Double.isNaN(residual)) {
                    variance.increment(residual);
                }
            }
            squares += variance.getResult() * variance.getN();
            count += (double) variance.getN();
        }
        double pooled = Math.max(squares / count, NOISE_FLOOR);
        return Series.generate(scaling.size(), d -> pooled);
    }
}
