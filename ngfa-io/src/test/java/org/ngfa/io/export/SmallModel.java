package org.ngfa.io.export;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Dataset;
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
import org.ngfa.core.View;

/** A model of two factors whose every number tells its place. */
public final class SmallModel {
    private SmallModel() {}

    /** Scores are 10 × sample + factor, loadings 100 × feature + factor, and centres the feature's number. */
    public static FittedModel of(View... views) {
        List<String> samples = Dataset.of(views).samples();
        List<FittedView> fitted =
                Arrays.stream(views).map(view -> fitted(view, samples)).toList();
        Diagnostics diagnostics = new Diagnostics(
                true, 2, -5, List.of(new TracePoint(1, -9, 3), new TracePoint(2, -5, 2)), "plain", Map.of(), List.of());
        return new FittedModel(
                samples,
                estimate(samples.size(), 10),
                fitted,
                diagnostics,
                Provenance.of("cvi", Settings.defaults(), 1));
    }

    private static FittedView fitted(View view, List<String> samples) {
        int size = view.features().size();
        Series ones = Series.generate(size, feature -> 1);
        Series observed =
                Series.generate(samples.size(), sample -> view.samples().contains(samples.get(sample)) ? size : 0);
        Noise noise = new Noise(ones, Series.generate(samples.size(), sample -> 1));
        return new FittedView(
                view.name(),
                view.features(),
                Series.generate(size, feature -> feature),
                ones,
                estimate(size, 100),
                null,
                noise,
                observed,
                Series.of(0.25, -0.01),
                0.5);
    }

    private static Estimate estimate(int rows, int step) {
        return new Estimate(
                Matrix.generate(rows, 2, (row, factor) -> step * row + factor),
                Matrix.generate(rows, 2, (row, factor) -> 0));
    }
}
