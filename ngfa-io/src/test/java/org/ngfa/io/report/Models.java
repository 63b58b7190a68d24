package org.ngfa.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Provenance;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;

/**
 * Models of any shape, made without a fit. Factor 1 reaches every view, and each later one a single view in turn. Every
 * fourth sample lacks the second view.
 */
record Models(int samples, int views, int features, int factors, boolean inclusion, String prefix) {
    static Models of(int samples, int views, int features, int factors) {
        return new Models(samples, views, features, factors, true, "");
    }

    FittedModel build() {
        Random random = new Random(7);
        List<FittedView> fitted = new ArrayList<>();
        for (int view = 0; view < views; view++) {
            fitted.add(view(view, random));
        }
        List<TracePoint> trace = IntStream.rangeClosed(1, 30)
                .mapToObj(i -> new TracePoint(i, -12345.6 - 900.0 / i, factors + 20 / (i * i)))
                .toList();
        return new FittedModel(
                names("s", samples),
                certain(Matrix.generate(samples, factors, (i, k) -> random.nextGaussian())),
                fitted,
                new Diagnostics(true, 30, -12375.6, trace, "plain", Map.of(), List.of(prefix + "A warning.")),
                Provenance.of("cvi", Settings.defaults().with("noise", "feature"), 1));
    }

    private FittedView view(int view, Random random) {
        Series shares = Series.generate(factors, k -> k == 0 || k % views == view ? 0.2 / (k + 1) + 0.005 : 0);
        Matrix loadings = Matrix.generate(features, factors, (d, k) -> shares.get(k) * random.nextGaussian());
        return new FittedView(
                prefix + "view" + view,
                names("f", features),
                Series.generate(features, d -> 0),
                Series.generate(features, d -> 1),
                certain(loadings),
                inclusion ? Matrix.generate(features, factors, (d, k) -> shares.get(k) > 0 ? 0.87 : 0) : null,
                new Noise(Series.generate(features, d -> 1), Series.generate(samples, i -> 1)),
                Series.generate(samples, i -> view == 1 && i % 4 == 0 ? 0 : features),
                shares,
                shares.stream().sum());
    }

    private List<String> names(String letter, int count) {
        return IntStream.range(0, count).mapToObj(i -> prefix + letter + i).toList();
    }

    private static Estimate certain(Matrix mean) {
        return new Estimate(mean, Matrix.generate(mean.rows(), mean.columns(), (i, j) -> 0));
    }
}
