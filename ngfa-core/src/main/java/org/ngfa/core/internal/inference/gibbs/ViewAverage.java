package org.ngfa.core.internal.inference.gibbs;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.inference.PartEstimates;
import org.ngfa.core.internal.inference.gibbs.move.ViewState;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;

/**
 * The average over draws of what a view has besides its loadings.
 *
 * @param fixed the loadings on the fixed columns, feature by feature; the last of each is its offset
 * @param bySample the samples' noise precisions, scaled in each draw so that their geometric mean is 1
 * @param byFeature the features' noise precisions, which make up for that. Under an entry likelihood, these two are
 *     the size factors and the parameters, as they are.
 */
record ViewAverage(RunningMoments fixed, RunningMoments bySample, RunningMoments byFeature) {
    static ViewAverage empty(int samples, int features, int fixed) {
        return new ViewAverage(
                new RunningMoments(features * fixed), new RunningMoments(samples), new RunningMoments(features));
    }

    static ViewAverage read(StateReader in) {
        return new ViewAverage(RunningMoments.read(in), RunningMoments.read(in), RunningMoments.read(in));
    }

    void write(StateWriter out) {
        fixed.write(out);
        bySample.write(out);
        byFeature.write(out);
    }

    /** The offsets take up what is taken off each factor's scores. */
    void add(ViewState view, double[] centres, boolean gaussian) {
        int columns = columns();
        int width = centres.length + columns;
        double[] moved = new double[fixed.size()];
        Arrays.setAll(moved, i -> view.loadings[i / columns * width + centres.length + i % columns]);
        for (int k = 0; k < centres.length; k++) {
            for (int d : view.support(k)) {
                moved[(d + 1) * columns - 1] += centres[k] * view.loadings[d * width + k];
            }
        }
        fixed.add(moved, 1);
        double level = gaussian ? Math.exp(ChainAverage.meanLog(view.bySample)) : 1;
        bySample.add(view.bySample, 1 / level);
        byFeature.add(view.byFeature, level);
    }

    void pool(ViewAverage other) {
        fixed.pool(other.fixed, 1);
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

    Series offsets() {
        return Series.generate(byFeature.size(), d -> fixed.means()[(d + 1) * columns() - 1]);
    }

    PartEstimates parts(ModelOnData model, int view) {
        int covariates = model.fixed().covariates();
        boolean hasParameters = !model.isGaussian(view)
                && !model.entries(view).likelihood().startParameters().isEmpty();
        return new PartEstimates(
                Map.of(),
                new Estimate(
                        Matrix.generate(byFeature.size(), covariates, (d, c) -> fixed.means()[d * columns() + c]),
                        Matrix.generate(byFeature.size(), covariates, (d, c) -> fixed.variance(d * columns() + c))),
                hasParameters ? Series.of(byFeature.means()) : Series.of(),
                Series.generate(
                        model.fixed().sizeColumn(view) < 0 ? 0 : bySample.size(), n -> Math.log(bySample.means()[n])));
    }

    private int columns() {
        return fixed.size() / byFeature.size();
    }
}
