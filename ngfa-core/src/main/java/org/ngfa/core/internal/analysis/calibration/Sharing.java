package org.ngfa.core.internal.analysis.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.internal.numerics.special.FalseDiscovery;

/**
 * Whether a factor is seen in a view besides its strongest: a row of {@code sharing.csv}. Samples that a refit left out are scored
 * from each of the two views alone, and the two scores are compared by their ranks.
 *
 * @param factor counted from 0
 * @param r the rank correlation of the two scores; NaN if there are too few, as when the refits lack the factor
 * @param p the chance of so high a correlation if the views had nothing in common; 1 if r is NaN
 * @param q that chance after Benjamini and Hochberg's correction over all factors and views
 */
public record Sharing(int factor, String view, double r, double p, double q) {
    private static final String ATTRIBUTE = "sharing";
    private static final double FALSE_DISCOVERY_RATE = 0.05;

    /** Whether the view tells of the factor beyond chance. */
    public boolean isSeen() {
        return q < FALSE_DISCOVERY_RATE;
    }

    /** Whether a model has been tested. One of a single view has not, nor one without refits, nor one of release 1.1.0 or before. */
    public static boolean isTested(FittedModel model) {
        return model.attributes().children().containsKey(ATTRIBUTE);
    }

    /** The view against which the others are tested. */
    public static FittedView strongestView(FittedModel model, int factor) {
        List<FittedView> own = model.viewsOf(factor);
        return Collections.max(
                own.isEmpty() ? model.views() : own,
                Comparator.comparingDouble(view -> view.varianceExplained().get(factor)));
    }

    /** The tests of one factor, in the order of the views; none if the model has not been tested. */
    public static List<Sharing> of(FittedModel model, int factor) {
        List<Sharing> tests = new ArrayList<>();
        for (FittedView view : isTested(model) ? model.views() : List.<FittedView>of()) {
            Attributes stored =
                    model.attributes().child(ATTRIBUTE).child(view.name()).child(IndexedAttributes.BY_FACTOR);
            if (stored.has("strongest") && stored.series("strongest").get(factor) == 0) {
                tests.add(new Sharing(
                        factor,
                        view.name(),
                        stored.series("r").get(factor),
                        stored.series("p").get(factor),
                        stored.series("q").get(factor)));
            }
        }
        return tests;
    }

    /** These tests with their q-values. */
    static List<Sharing> corrected(List<Sharing> tests) {
        double[] q = FalseDiscovery.rates(tests.stream().mapToDouble(Sharing::p).toArray());
        return IntStream.range(0, q.length)
                .mapToObj(i -> tests.get(i).withQ(q[i]))
                .toList();
    }

    private Sharing withQ(double corrected) {
        return new Sharing(factor, view, r, p, corrected);
    }

    /** The model with these tests, which lack each factor's strongest view. */
    static FittedModel store(FittedModel model, List<Sharing> tests) {
        Attributes views = Attributes.NONE;
        for (FittedView view : model.views()) {
            Map<Integer, Sharing> own = tests.stream()
                    .filter(test -> test.view.equals(view.name()))
                    .collect(Collectors.toMap(Sharing::factor, test -> test));
            Function<ToDoubleFunction<Sharing>, Series> column = number -> Series.generate(
                    model.factors(),
                    k -> Stream.ofNullable(own.get(k))
                            .mapToDouble(number)
                            .findAny()
                            .orElse(Double.NaN));
            views = views.with(
                    view.name(),
                    Attributes.NONE.with(
                            IndexedAttributes.BY_FACTOR,
                            Attributes.NONE
                                    .with(
                                            "strongest",
                                            Series.generate(model.factors(), k -> own.containsKey(k) ? 0 : 1))
                                    .with("r", column.apply(Sharing::r))
                                    .with("p", column.apply(Sharing::p))
                                    .with("q", column.apply(Sharing::q))));
        }
        return model.withAttributes(ATTRIBUTE, views);
    }
}
