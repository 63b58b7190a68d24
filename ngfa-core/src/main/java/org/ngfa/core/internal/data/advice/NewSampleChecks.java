package org.ngfa.core.internal.data.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Preparation;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.likelihood.EntryLikelihood;

/** Compares new samples with those of a fit, by their distance from the centres in units of the spread of the fit. */
public final class NewSampleChecks {
    /**
     * New samples get a warning if their median distance from the centres is at least this many times that of the fit.
     * They may be in other units, or normalised differently.
     */
    private static final double FAR_FOR_ALL = 2.5;

    /** New samples also get a warning if nine in ten lie at less than this share of the fit's distance from the centres. */
    private static final double NEAR_FOR_ALL = 0.1;

    /**
     * A single sample is named in a warning beyond this many times the fit's distance. The bound also replaces
     * {@link #FAR_FOR_ALL} where samples or entries are few.
     */
    private static final double FAR_FOR_ONE = 5;

    /**
     * A feature is named in a warning if most of its values, and at least three, lie over this many standard deviations
     * from its centre.
     */
    private static final double FAR_FOR_A_FEATURE = 10;

    /** Fewer entries may all lie near their centres by chance. */
    private static final int TELLING_ENTRIES = 30;

    private static final String UNRELIABLE = " Their scores and predictions are not to be trusted. ";

    private final FittedView fitted;
    private final View given;
    private final int[] columns;
    private final double[] variances;
    private final double[] distances;
    private final int[] observed;
    private final int[] farOut;

    private NewSampleChecks(FittedView fitted, View given) {
        this.fitted = fitted;
        this.given = given;
        this.columns = NameMatch.places(fitted.features(), given.features());
        this.variances = variances(fitted);
        this.observed = new int[columns.length];
        this.farOut = new int[columns.length];
        this.distances = new double[given.samples().size()];
        Arrays.setAll(distances, this::measure);
    }

    /** Takes data as they were read. */
    public static List<Finding> of(FittedModel model, Dataset data) {
        Preparation preparation = Preparation.of(model);
        for (View view : data.views()) {
            List<String> fitted = model.view(view.name()).features();
            requireUpright(view, preparation.featuresAsRead(view.name()).orElse(fitted));
        }
        List<Finding> findings = new ArrayList<>();
        for (View view : preparation.apply(data).views()) {
            Optional<Finding> logged = data.views().stream()
                    .filter(read -> read.name().equals(view.name()))
                    .findFirst()
                    .flatMap(read -> CountScale.beforePrediction(model, read));
            logged.ifPresent(findings::add);
            if (logged.isEmpty() && model.link(view.name()) == EntryLikelihood.Link.IDENTITY) {
                NewSampleChecks checks = new NewSampleChecks(model.view(view.name()), view);
                checks.allUnlike()
                        .or(checks::featuresUnlike)
                        .or(checks::someUnlike)
                        .ifPresent(findings::add);
            }
        }
        return findings;
    }

    private static void requireUpright(View view, List<String> features) {
        Set<String> known = new HashSet<>(features);
        if (view.features().stream().noneMatch(known::contains)
                && view.samples().stream().anyMatch(known::contains)) {
            throw new InputException("View '" + view.name() + "' has the model's features as its samples: "
                    + Spelling.some(view.samples()) + ". If they are in the file's rows, add --samples-in columns;"
                    + " if that was given, leave it out.");
        }
    }

    /** What the model expects of each feature, over the samples of the fit. */
    private static double[] variances(FittedView fitted) {
        double noiseFactor = IntStream.range(0, fitted.observedCells().size())
                .filter(n -> fitted.observedCells().get(n) > 0)
                .mapToDouble(fitted.noise().sampleFactors()::get)
                .average()
                .orElse(1);
        return IntStream.range(0, fitted.features().size())
                .mapToDouble(
                        d -> noiseFactor * fitted.noise().featureVariances().get(d)
                                + Arrays.stream(fitted.loadings().mean().row(d))
                                        .map(loading -> loading * loading)
                                        .sum())
                .toArray();
    }

    /** About 1 for a sample like those of the fit; NaN for one with no entry. Features weigh as they do in the fit. */
    private double measure(int sample) {
        double[] row = given.row(sample);
        double squares = 0;
        double expected = 0;
        for (int d = 0; d < columns.length; d++) {
            double scale = fitted.scales().get(d);
            if (columns[d] >= 0 && scale > 0 && !Double.isNaN(row[columns[d]])) {
                double offset = (row[columns[d]] - fitted.centres().get(d)) / scale;
                double variance = variances[d] / scale / scale;
                squares += offset * offset;
                expected += variance;
                observed[d]++;
                farOut[d] += offset * offset > FAR_FOR_A_FEATURE * FAR_FOR_A_FEATURE * variance ? 1 : 0;
            }
        }
        return Math.sqrt(squares / expected);
    }

    private Optional<Finding> allUnlike() {
        double[] sorted = Arrays.stream(distances).filter(x -> x >= 0).sorted().toArray();
        if (sorted.length == 0) {
            return Optional.empty();
        }
        double usual = sorted[(sorted.length - 1) / 2];
        boolean telling = Arrays.stream(observed).asLongStream().sum() >= TELLING_ENTRIES;
        boolean near = telling && ViewExcerpt.quantile(sorted, 0.9) < NEAR_FOR_ALL;
        if (!near && usual < (telling && sorted.length > 2 ? FAR_FOR_ALL : FAR_FOR_ONE)) {
            return Optional.empty();
        }
        String times = near
                ? "less than a tenth"
                : String.format(Locale.ROOT, usual < 10 ? "%.1f times" : "%.0f times", usual);
        return Optional.of(Finding.warning(
                given.name(),
                "has samples unlike those of the fit: they lie " + times + " as far from the features' means."
                        + UNRELIABLE + "Give them in the units of the files of the fit, normalised alike and with the"
                        + " same --missing. The model applies its own --transform."));
    }

    private Optional<Finding> featuresUnlike() {
        List<String> names = IntStream.range(0, columns.length)
                .filter(d -> farOut[d] > 2 && 2 * farOut[d] > observed[d])
                .mapToObj(fitted.features()::get)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.warning(
                        given.name(),
                        "has " + Spelling.count(names.size(), "feature") + " far outside the range of the fit in most"
                                + " samples: " + Spelling.some(names) + ". Check the units, or leave such a feature out"
                                + " with --drop."));
    }

    private Optional<Finding> someUnlike() {
        List<String> names = IntStream.range(0, distances.length)
                .filter(n -> distances[n] > FAR_FOR_ONE)
                .mapToObj(given.samples()::get)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.warning(
                        given.name(),
                        "has " + Spelling.count(names.size(), "sample") + " unlike those of the fit, over five times as"
                                + " far from the features' means: " + Spelling.some(names) + "." + UNRELIABLE
                                + "Look for wrong units, or for a code that needs --missing."));
    }
}
