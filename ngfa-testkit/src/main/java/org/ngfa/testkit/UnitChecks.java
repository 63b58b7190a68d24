package org.ngfa.testkit;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Draws;

/**
 * Checks that a likelihood under the identity link does not take the centred and scaled values for the data. One value of
 * the data is shown to it under many centres, and it must say the same of it under each.
 */
final class UnitChecks {
    /** Not 1, so that a forgotten scale shows; and a power of two, so that converting a value back is exact. */
    private static final double MULTIPLIER = 2;

    /** How far η lies from the entry. */
    private static final double ERROR = 0.75;

    private static final List<String> ANSWERS = List.of("bound", "deviance", "mean", "drawn gradient");

    private final EntryLikelihood likelihood;
    private final double value;

    /** Where the value is put in the model's units: on both sides of any limit, and on each that is known. */
    private final double[] places;

    private UnitChecks(EntryLikelihood likelihood, double value, Series limits) {
        this.likelihood = likelihood;
        this.value = value;
        this.places = DoubleStream.concat(
                        DoubleStream.iterate(0.5, size -> size < 1e6, size -> 2 * size), limits.stream())
                .flatMap(size -> DoubleStream.of(size, -size))
                .toArray();
    }

    /** @param limits numbers that the likelihood may compare the data with, such as its settings */
    static void centring(EntryLikelihood likelihood, Series limits) {
        if (likelihood.link() != EntryLikelihood.Link.IDENTITY) {
            return;
        }
        // Whole numbers alone, since any other might be rounded across a limit on its way back to the data's units.
        DoubleStream nearLimits = DoubleStream.concat(DoubleStream.of(-3), limits.stream())
                .flatMap(limit -> DoubleStream.of(Math.floor(limit) - 1, Math.floor(limit), Math.floor(limit) + 1))
                .filter(likelihood::accepts);
        DoubleStream.concat(DoubleStream.of(MomentChecks.values(likelihood)), nearLimits)
                .forEach(value -> new UnitChecks(likelihood, value, limits).check());
    }

    /** η is in the model's units and moves with the entry, or it has a scale of its own, as under an ordinal likelihood. */
    private void check() {
        int changed = firstChange(place -> answers(place, place + ERROR));
        int onOwnScale = firstChange(place -> answers(place, ERROR));
        if (changed >= 0 && onOwnScale >= 0 && !(changed == 0 && isAboutTheCentre())) {
            fail(MomentChecks.name(likelihood) + " mistakes the data's units: its "
                    + ANSWERS.get(Math.max(changed, onOwnScale)) + " for the value " + value
                    + " changes with the feature's centre. Entries and η are centred and scaled; convert a limit with"
                    + " entries.feature(i).toModel(limit).");
        }
    }

    /** Whether both sides of the centre are treated alike, as by a background of outliers that is meant to lie there. */
    private boolean isAboutTheCentre() {
        return DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(places))
                .allMatch(place -> same(answers(place, place + ERROR)[0], answers(-place, -place - ERROR)[0]));
    }

    /** The first of the {@link #ANSWERS} that is not the same at all places; −1 if there is none. */
    private int firstChange(DoubleFunction<double[]> answers) {
        double[] first = answers.apply(0);
        List<double[]> others = DoubleStream.of(places).mapToObj(answers).toList();
        return IntStream.range(0, first.length)
                .filter(i -> others.stream().anyMatch(other -> !same(first[i], other[i])))
                .findFirst()
                .orElse(-1);
    }

    /** The {@link #ANSWERS} under the centre that puts the value at this place, or the least value if it is missing. */
    private double[] answers(double place, double eta) {
        double known = Double.isNaN(value) ? 0 : value;
        EntryFeature feature = new EntryFeature(
                        "a1", known - place / MULTIPLIER, MULTIPLIER, Math.min(known, 0), Math.max(known, 6))
                .withParameters(likelihood.startParameters().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
        double entry = feature.toModel(value);
        return new double[] {
            MomentChecks.expanded(likelihood, feature, entry, eta, 0.01).bounds()[0],
            Double.isNaN(value) ? 0 : likelihood.deviance(entry, eta, feature),
            feature.toData(likelihood.mean(eta, 0.01, feature)),
            drawn(MomentChecks.expanded(likelihood, feature, entry, eta, 0))
        };
    }

    private double drawn(Entries entry) {
        try {
            likelihood.augment(entry, Draws.stream(5));
            return entry.gradients()[0];
        } catch (RuntimeException notSampled) {
            return 0;
        }
    }

    private static boolean same(double one, double other) {
        return Double.compare(one, other) == 0
                || Math.abs(one - other) <= 1e-3 * (1 + Math.min(Math.abs(one), Math.abs(other)));
    }
}
