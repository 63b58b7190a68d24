package org.ngfa.core;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.predict.Blend;
import org.ngfa.core.internal.predict.DenseRemainder;
import org.ngfa.core.internal.predict.GaussianPredictor;
import org.ngfa.core.internal.predict.ScorePrior;
import org.ngfa.core.internal.predict.ViewCalibration;
import org.ngfa.core.internal.predict.ViewPredictor;

/** Reads from a model and its attributes all that a {@link Prediction} computes with. */
final class ModelPredictors {
    private final FittedModel model;
    private final ScorePrior sharedPrior;
    private final List<ViewPredictor> views;
    private final List<ViewCalibration> calibrations;
    private final @Nullable DenseRemainder remainder;

    ModelPredictors(FittedModel model) {
        this.model = model;
        this.sharedPrior = ScorePrior.like(model.scores().mean().toArray(), model.factors());
        this.views = model.views().stream().map(ModelPredictors::predictor).toList();
        this.calibrations = model.views().stream().map(this::readCalibration).toList();
        List<DenseRemainder.Part> parts =
                model.views().stream().map(this::readRemainder).toList();
        this.remainder = parts.stream().allMatch(DenseRemainder.Part.NONE::equals) ? null : new DenseRemainder(parts);
    }

    ViewPredictor view(int view) {
        return views.get(view);
    }

    ViewCalibration calibration(int view) {
        return calibrations.get(view);
    }

    @Nullable
    DenseRemainder remainder() {
        return remainder;
    }

    /** The prior of a new sample's scores. */
    ScorePrior prior() {
        return sharedPrior;
    }

    /** A new sample's linear predictor of each feature of a view, at scores of 0. */
    IntToDoubleFunction intercepts(int view) {
        return model.views().get(view).centres()::get;
    }

    private static ViewPredictor predictor(FittedView view) {
        double[] sampleFactors = IntStream.range(0, view.observedCells().size())
                .filter(n -> view.observedCells().get(n) > 0)
                .mapToDouble(view.noise().sampleFactors()::get)
                .toArray();
        return new GaussianPredictor(
                view.loadings().mean().toArray(),
                view.loadings().variance().toArray(),
                view.noise().featureVariances().toArray(),
                sampleFactors);
    }

    private ViewCalibration readCalibration(FittedView view) {
        Attributes stored = stored(view);
        if (stored.equals(Attributes.NONE)) {
            return ViewCalibration.NONE;
        }
        double typical = view.observedCells().stream()
                .filter(entries -> entries > 0)
                .average()
                .orElse(0);
        return new ViewCalibration(blend(stored.child("absent")), blend(stored.child("partial")), typical);
    }

    private static Blend blend(Attributes stored) {
        return stored.has("weight")
                ? new Blend(stored.number("weight"), stored.number("penalty"), stored.number("widening"))
                : Blend.NONE;
    }

    private DenseRemainder.Part readRemainder(FittedView view) {
        Attributes stored = stored(view);
        if (!stored.has("components")) {
            return DenseRemainder.Part.NONE;
        }
        Series means = stored.series("means");
        Matrix components = stored.matrix("components");
        if (means.size() != view.features().size() || components.rows() != means.size()) {
            throw new InputException("The model's dense remainder does not fit view '" + view.name() + "'.");
        }
        return new DenseRemainder.Part(means.toArray(), view.scales().toArray(), components.toArray());
    }

    private Attributes stored(FittedView view) {
        return model.attributes().child("prediction").child(view.name());
    }
}
