package org.ngfa.core.internal.gibbs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.internal.gibbs.move.ViewState;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;

/**
 * The average over draws of what a view has besides its loadings.
 *
 * @param offsets one for each feature
 * @param bySample the samples' noise precisions, scaled in each draw so that their geometric mean is 1
 * @param byFeature the features' noise precisions, which make up for that
 */
record ViewAverage(RunningMoments offsets, RunningMoments bySample, RunningMoments byFeature) {
    static ViewAverage empty(int samples, int features) {
        return new ViewAverage(new RunningMoments(features), new RunningMoments(samples), new RunningMoments(features));
    }

    static ViewAverage read(StateReader in) {
        return new ViewAverage(RunningMoments.read(in), RunningMoments.read(in), RunningMoments.read(in));
    }

    void write(StateWriter out) {
        offsets.write(out);
        bySample.write(out);
        byFeature.write(out);
    }

    /** The offsets take up what is taken off each factor's scores. */
    void add(ViewState view, double[] centres) {
        int width = centres.length + 1;
        double[] moved = new double[view.features()];
        Arrays.setAll(moved, d -> view.loadings[d * width + centres.length]);
        for (int k = 0; k < centres.length; k++) {
            for (int d : view.support(k)) {
                moved[d] += centres[k] * view.loadings[d * width + k];
            }
        }
        offsets.add(moved, 1);
        double level = Math.exp(Arrays.stream(view.bySample).map(Math::log).sum() / view.bySample.length);
        bySample.add(view.bySample, 1 / level);
        byFeature.add(view.byFeature, level);
    }

    void pool(ViewAverage other) {
        offsets.pool(other.offsets, 1);
        bySample.pool(other.bySample, 1);
        byFeature.pool(other.byFeature, 1);
    }

    /** One over the mean precisions. The samples' factors are given a mean of 1, and an absent sample that mean. */
    Noise noise(ScaledView view, boolean variesBySample) {
        double[] precisions = bySample.means();
        double typical = IntStream.range(0, precisions.length)
                .filter(view::has)
                .mapToDouble(n -> 1 / precisions[n])
                .average()
                .orElseThrow();
        return new Noise(
                Series.generate(view.size(), d -> typical / byFeature.means()[d]),
                Series.generate(
                        precisions.length, n -> variesBySample && view.has(n) ? 1 / (precisions[n] * typical) : 1));
    }
}
