package org.ngfa.core.internal.analysis.restore;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.Preparation;
import org.ngfa.core.Series;
import org.ngfa.core.View;
import org.ngfa.core.internal.analysis.predict.StoredFeatures;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.internal.data.preparation.LearnedTransform;
import org.ngfa.core.internal.data.preparation.Transform;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.model.censored.CensoredGaussian;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Vectors;

/** One view of new data, handed back in the units in which it was read. */
public final class RestoredView {
    private final FittedModel model;
    private final FittedView fitted;
    private final View given;
    private final Dataset data;
    private final Prediction prediction;
    private final LearnedTransform transform;

    /** The columns of the given view that the transform knows, in its order. */
    private final int[] transformed;

    /** For each column of the given view its feature in the model, or −1. */
    private final int[] features;

    /** For each row to be written, its sample in the data: those of the view first, in their order, and then those that lack it. */
    private final int[] samples;

    /** The data are as they were read, and the prediction is the model's for them. */
    public RestoredView(FittedModel model, Dataset data, int view, Prediction prediction) {
        this.model = model;
        this.data = data;
        this.given = data.views().get(view);
        this.fitted = model.view(given.name());
        this.prediction = prediction;
        this.features = NameMatch.places(given.features(), fitted.features());
        int[] columns = NameMatch.places(
                Preparation.of(model).featuresAsRead(given.name()).orElse(List.of()), given.features());
        int[] present = Vectors.where(columns.length, d -> columns[d] >= 0);
        this.transformed = Arrays.stream(present).map(d -> columns[d]).toArray();
        this.transform = storedTransform().select(present);
        this.samples = IntStream.concat(
                        Arrays.stream(NameMatch.places(given.samples(), data.samples())),
                        IntStream.range(0, data.samples().size()).filter(n -> data.rowOf(view, n) < 0))
                .toArray();
    }

    /** The view with each missing entry at its prediction, and with a row for each sample that lacked it. */
    public View filled() {
        double[][] rows =
                IntStream.range(0, samples.length).mapToObj(this::filledRow).toArray(double[][]::new);
        return View.wrap(given.name(), names(rows.length), given.features(), rows);
    }

    /** Whether parts can be taken out of its values. A yes or no has no value in between. */
    public boolean canBeCorrected() {
        return model.link(given.name()) != EntryLikelihood.Link.LOGIT;
    }

    /** The model's features of the view, less these parts. The holes stay, unless it {@code fills} them. */
    public View corrected(RemovedParts parts, boolean fills) {
        Matrix.Cell part = parts.in(fitted, prediction, data.annotations());
        int[] kept = Vectors.where(features.length, d -> features[d] >= 0);
        boolean counts = model.link(given.name()) == EntryLikelihood.Link.LOG;
        double[][] rows = new double[fills ? samples.length : given.samples().size()][];
        Arrays.setAll(rows, row -> {
            double[] values = fills ? filledRow(row) : measured(row);
            DoubleUnaryOperator there = transform.of(Vectors.select(measured(row), transformed));
            DoubleUnaryOperator back = transform.inverse(Vectors.select(measured(row), transformed));
            return Arrays.stream(kept)
                    .mapToDouble(d -> {
                        double removed = part.at(samples[row], features[d]);
                        double value = there.applyAsDouble(values[d]);
                        boolean stays =
                                transform.transform().replaces(values[d]) || (values[d] == 0 && isLogOfCounts());
                        return stays
                                ? values[d]
                                : back.applyAsDouble(counts ? value * Math.exp(-removed) : value - removed);
                    })
                    .toArray();
        });
        return View.wrap(
                given.name(),
                names(rows.length),
                Arrays.stream(kept).mapToObj(given.features()::get).toList(),
                rows);
    }

    /** The features of the view that the model does not have. */
    public List<String> unknownFeatures() {
        return IntStream.range(0, features.length)
                .filter(d -> features[d] < 0)
                .mapToObj(given.features()::get)
                .toList();
    }

    /** Under these transforms a zero means that nothing was seen, which no batch makes into something. */
    private boolean isLogOfCounts() {
        return transform.transform().takesLogarithms() && transform.transform().keepsZeros();
    }

    private double[] filledRow(int row) {
        double[] values = measured(row);
        DoubleUnaryOperator back = transform.inverse(Vectors.select(values, transformed));
        Series limits = limitsOfDetection();
        for (int d = 0; d < values.length; d++) {
            if (Double.isNaN(values[d]) && features[d] >= 0) {
                double expected = prediction.mean(given.name(), samples[row], features[d]);
                boolean below = limits.size() > 0 && row < given.samples().size();
                values[d] = back.applyAsDouble(below ? Math.min(expected, limits.get(features[d])) : expected);
            }
        }
        return values;
    }

    /** None unless the view is censored, where a hole lies below the least value that its feature had in the fit. */
    private Series limitsOfDetection() {
        Attributes stored = model.attributes()
                .child("likelihoods")
                .child(given.name())
                .child(IndexedAttributes.BY_FEATURE)
                .child(given.name());
        return model.likelihood(given.name()).equals(CensoredGaussian.NAME) && stored.has(StoredFeatures.LEAST)
                ? stored.series(StoredFeatures.LEAST)
                : Series.of();
    }

    private double[] measured(int row) {
        return row < given.samples().size() ? given.row(row).clone() : Vectors.filled(features.length, Double.NaN);
    }

    private List<String> names(int rows) {
        return Arrays.stream(samples).limit(rows).mapToObj(data.samples()::get).toList();
    }

    private LearnedTransform storedTransform() {
        Attributes stored = model.attributes().child("preparation").child(given.name());
        return stored.has("transform")
                ? new LearnedTransform(
                        Transform.labelled(stored.text("transform")),
                        stored.series("profile").toArray(),
                        stored.number("constant"))
                : new LearnedTransform(Transform.NONE, new double[0], 0);
    }
}
