package org.ngfa.core.internal.data.ordering;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ngfa.core.Attributes;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.text.NameMatch;

/** Moves the parts of a fitted model, with its {@linkplain IndexedAttributes attributes}. */
public final class Rearrangement {
    private Rearrangement() {}

    /** The model whose factor k is factor {@code order[k]} of this one. */
    public static FittedModel factors(FittedModel model, int[] order) {
        UnaryOperator<Matrix> move = matrix -> columns(matrix, order);
        return rebuilt(
                model,
                model.samples(),
                both(model.scores(), move),
                view -> new FittedView(
                        view.name(),
                        view.features(),
                        view.centres(),
                        view.scales(),
                        both(view.loadings(), move),
                        view.inclusion() == null ? null : move.apply(view.inclusion()),
                        view.noise(),
                        view.observedCells(),
                        elements(view.varianceExplained(), order, 0),
                        view.totalVarianceExplained()),
                IndexedAttributes.factors(model.attributes(), order));
    }

    /** The model in which feature d of a view is {@code slopes[d]} times its present feature {@code sources[d]}. */
    public static FittedModel features(
            FittedModel model, String name, List<String> features, int[] sources, Series slopes) {
        if (model.views().stream().noneMatch(view -> view.name().equals(name))) {
            return model;
        }
        int had = model.view(name).features().size();
        return rebuilt(
                model,
                model.samples(),
                model.scores(),
                view -> view.name().equals(name) ? features(view, features, sources, slopes) : view,
                IndexedAttributes.features(model.attributes(), name, sources, slopes, had));
    }

    /** The model with one view replaced by another of its name. */
    public static FittedModel replace(FittedModel model, FittedView changed) {
        return rebuilt(
                model,
                model.samples(),
                model.scores(),
                view -> view.name().equals(changed.name()) ? changed : view,
                model.attributes());
    }

    /** The model of these samples. A new one has scores of 0 with variance 1, and no observed entries. */
    static FittedModel samples(FittedModel model, List<String> samples) {
        if (samples.equals(model.samples())) {
            return model;
        }
        int[] sources = NameMatch.places(samples, model.samples());
        return rebuilt(
                model,
                samples,
                new Estimate(
                        rows(model.scores().mean(), sources, 0),
                        rows(model.scores().variance(), sources, 1)),
                view -> new FittedView(
                        view.name(),
                        view.features(),
                        view.centres(),
                        view.scales(),
                        view.loadings(),
                        view.inclusion(),
                        new Noise(
                                view.noise().featureVariances(),
                                elements(view.noise().sampleFactors(), sources, 1)),
                        elements(view.observedCells(), sources, 0),
                        view.varianceExplained(),
                        view.totalVarianceExplained()),
                IndexedAttributes.samples(
                        model.attributes(), sources, model.samples().size()));
    }

    /** The model with its views in the order of these names. */
    static FittedModel views(FittedModel model, List<String> names) {
        List<FittedView> views = model.views().stream()
                .sorted(Comparator.comparingInt(view -> names.indexOf(view.name())))
                .toList();
        return new FittedModel(
                model.samples(), model.scores(), views, model.diagnostics(), model.provenance(), model.attributes());
    }

    /** The matrix whose row i is row {@code sources[i]} of this one, or all {@code absent} for a source below 0. */
    public static Matrix rows(Matrix matrix, int[] sources, double absent) {
        return Matrix.generate(
                sources.length, matrix.columns(), (i, j) -> sources[i] < 0 ? absent : matrix.get(sources[i], j));
    }

    static Matrix columns(Matrix matrix, int[] sources) {
        return Matrix.generate(matrix.rows(), sources.length, (i, j) -> sources[j] < 0 ? 0 : matrix.get(i, sources[j]));
    }

    private static FittedView features(FittedView view, List<String> features, int[] sources, Series slopes) {
        int size = sources.length;
        int factors = view.varianceExplained().size();
        Estimate loadings = view.loadings();
        Series squares = Series.generate(size, d -> slopes.get(d) * slopes.get(d));
        Series noise = view.noise().featureVariances();
        return new FittedView(
                view.name(),
                features,
                Series.generate(size, d -> slopes.get(d) * view.centres().get(sources[d])),
                elements(view.scales(), sources, 0),
                new Estimate(
                        // Adding 0 turns a negative zero into a plain one.
                        Matrix.generate(
                                size,
                                factors,
                                (d, k) -> slopes.get(d) * loadings.mean().get(sources[d], k) + 0.0),
                        Matrix.generate(
                                size,
                                factors,
                                (d, k) -> squares.get(d) * loadings.variance().get(sources[d], k))),
                view.inclusion() == null ? null : rows(view.inclusion(), sources, 0),
                new Noise(
                        Series.generate(size, d -> squares.get(d) * noise.get(sources[d])),
                        view.noise().sampleFactors()),
                view.observedCells(),
                view.varianceExplained(),
                view.totalVarianceExplained());
    }

    private static Series elements(Series series, int[] sources, double absent) {
        return Series.generate(sources.length, i -> sources[i] < 0 ? absent : series.get(sources[i]));
    }

    private static Estimate both(Estimate estimate, UnaryOperator<Matrix> move) {
        return new Estimate(move.apply(estimate.mean()), move.apply(estimate.variance()));
    }

    private static FittedModel rebuilt(
            FittedModel model,
            List<String> samples,
            Estimate scores,
            UnaryOperator<FittedView> change,
            Attributes attributes) {
        return new FittedModel(
                samples,
                scores,
                model.views().stream().map(change).toList(),
                model.diagnostics(),
                model.provenance(),
                attributes);
    }
}
