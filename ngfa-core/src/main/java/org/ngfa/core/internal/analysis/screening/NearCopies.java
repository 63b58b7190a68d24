package org.ngfa.core.internal.analysis.screening;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.ngfa.core.Annotations;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Series;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.ordering.Rearrangement;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.numerics.Vectors;

/**
 * The near-copies of one view. They are left out of the fit, and each is then modelled by its {@link CopyRegression} on its
 * group's representative. That regression sees only the samples of the fit, so a refit learns nothing from those it left out.
 */
final class NearCopies {
    private final View view;
    private final Map<Integer, Original> copies = new TreeMap<>();
    private final int[] kept;

    /** The feature that stands for a copy in the fit, and their correlation. */
    private record Original(int feature, double correlation) {}

    /** The groups, each with its representative first, were found on some samples and are checked here on all. */
    NearCopies(View view, List<int[]> groups) {
        this.view = view;
        for (int[] group : groups) {
            Arrays.stream(group).skip(1).forEach(copy -> {
                double correlation = PairMoments.of(
                                view.samples().size(), n -> view.get(n, group[0]), n -> view.get(n, copy))
                        .correlation();
                if (Math.abs(correlation) >= CopySearch.LEAST_CORRELATION) {
                    copies.put(copy, new Original(group[0], correlation));
                }
            });
        }
        this.kept = Vectors.where(view.features().size(), d -> !copies.containsKey(d));
    }

    boolean isEmpty() {
        return copies.isEmpty();
    }

    List<Screening.Copy> list() {
        return copies.entrySet().stream()
                .map(copy -> new Screening.Copy(
                        view.name(),
                        view.features().get(copy.getKey()),
                        view.features().get(copy.getValue().feature()),
                        copy.getValue().correlation()))
                .toList();
    }

    /** The view without its copies. */
    View reduced() {
        return isEmpty() ? view : view.selectFeatures(kept);
    }

    /** A model of the {@link #reduced} view with the copies put back; {@code byFeature} says how the fit scaled. */
    FittedModel restore(FittedModel model, Annotations known, boolean byFeature) {
        if (isEmpty()
                || model.views().stream().noneMatch(fitted -> fitted.name().equals(view.name()))) {
            return model;
        }
        int[] rows = NameMatch.places(model.samples(), view.samples());
        IntFunction<double[]> column = d -> Arrays.stream(rows)
                .mapToDouble(n -> n < 0 ? Double.NaN : view.get(n, d))
                .toArray();
        double[][] covariates = Effects.of(model)
                .map(effects -> effects.rows(model.samples(), known))
                .orElse(new double[rows.length][0]);
        Map<Integer, CopyRegression> regressions = new TreeMap<>();
        copies.forEach((d, original) ->
                regressions.put(d, CopyRegression.of(column.apply(original.feature()), column.apply(d), covariates)));
        int size = view.features().size();
        int[] sources = new int[size];
        Arrays.setAll(
                sources,
                d -> Arrays.binarySearch(
                        kept, copies.containsKey(d) ? copies.get(d).feature() : d));
        Series slopes = Series.generate(
                size, d -> regressions.containsKey(d) ? regressions.get(d).slope() : 1);
        FittedModel widened = Rearrangement.features(model, view.name(), view.features(), sources, slopes);
        return new RestoredCopies(widened, view.name(), regressions, column, covariates).model(byFeature);
    }
}
