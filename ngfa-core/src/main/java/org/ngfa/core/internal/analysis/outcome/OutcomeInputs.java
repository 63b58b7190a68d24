package org.ngfa.core.internal.analysis.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.View;
import org.ngfa.core.internal.analysis.calibration.CovarianceSummary;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.numerics.Vectors;

/**
 * What a predictor of an outcome sees of some samples: their covariates, their scores, and their features in the Gaussian views. A
 * feature is on the scale of the fit and less the covariates' effects. Where it is missing, the factors fill it in.
 */
public final class OutcomeInputs {
    private final FittedModel model;
    private final Dataset data;
    private final Matrix scores;
    private final double[][] covariates;
    private final List<Source> sources;

    /** Where a view of the model is in the data; −1 if the view or a feature is not there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    private record Source(FittedView view, int index, int[] columns, Optional<Matrix> effects) {}

    /** The data are prepared as the model's were, and the prediction is the model's for them. */
    public OutcomeInputs(FittedModel model, Dataset data, Prediction prediction) {
        this.model = model;
        this.data = data;
        this.scores = prediction.scores().mean();
        Optional<Effects> effects = Effects.of(model);
        this.covariates =
                effects.map(own -> own.rows(data.samples(), data.annotations())).orElse(new double[scores.rows()][0]);
        List<String> given = data.views().stream().map(View::name).toList();
        this.sources = gaussianViews(model).stream()
                .map(view -> {
                    int index = given.indexOf(view.name());
                    List<String> features =
                            index < 0 ? List.of() : data.views().get(index).features();
                    return new Source(
                            view,
                            index,
                            NameMatch.places(view.features(), features),
                            effects.map(own -> own.screened(view.name())));
                })
                .toList();
    }

    static List<FittedView> gaussianViews(FittedModel model) {
        return model.views().stream()
                .filter(view -> CovarianceSummary.isGaussian(model, view))
                .toList();
    }

    FittedModel model() {
        return model;
    }

    public List<String> samples() {
        return data.samples();
    }

    double[] covariates(int sample) {
        return covariates[sample];
    }

    double[] scores(int sample) {
        return scores.row(sample);
    }

    /** The views in which the sample has a value. */
    List<String> views(int sample) {
        return IntStream.range(0, data.views().size())
                .filter(m -> data.rowOf(m, sample) >= 0)
                .filter(m -> Arrays.stream(data.views().get(m).row(data.rowOf(m, sample)))
                        .anyMatch(value -> !Double.isNaN(value)))
                .mapToObj(m -> data.views().get(m).name())
                .toList();
    }

    double[] features(int sample) {
        double[] own = scores(sample);
        return sources.stream()
                .flatMapToDouble(source ->
                        IntStream.range(0, source.columns().length).mapToDouble(d -> feature(source, sample, d, own)))
                .toArray();
    }

    private double feature(Source source, int sample, int feature, double[] own) {
        FittedView view = source.view();
        if (view.scales().get(feature) == 0) {
            return 0;
        }
        int column = source.columns()[feature];
        double value = column < 0 ? Double.NaN : data.get(source.index(), sample, column);
        double centred = Double.isNaN(value)
                ? Vectors.dot(view.loadings().mean().row(feature), own)
                : value
                        - view.centres().get(feature)
                        - source.effects()
                                .map(effects -> Vectors.dot(effects.row(feature), covariates[sample]))
                                .orElse(0.0);
        return centred / view.scales().get(feature);
    }
}
