package org.ngfa.core;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ngfa.core.internal.data.preparation.FeatureRanking;
import org.ngfa.core.internal.data.preparation.LearnedTransform;
import org.ngfa.core.internal.data.preparation.RowEntries;
import org.ngfa.core.internal.data.preparation.RowSource;
import org.ngfa.core.internal.data.preparation.Transform;
import org.ngfa.core.internal.data.preparation.ValueScale;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.data.text.Spelling;

/**
 * The steps that prepare each view for a fit: a transform of its values, and a choice of its most variable features.
 * The steps are learned from the samples of the fit. A model that keeps them applies them to the data given to
 * {@link FittedModel#predict}, so its loadings and predictions are on the transformed scale and cover only the chosen
 * features. Immutable.
 *
 * <pre>{@code
 * Preparation preparation = Preparation.learn(data, Settings.defaults().with("transform", "log"));
 * FittedModel model = preparation.keptIn(new Cvi().fit(preparation.apply(data)));
 * }</pre>
 */
public final class Preparation {
    /** What is done to the values. Leave it at {@code none} for a view with a count or binary likelihood. */
    public static final Setting<String> TRANSFORM =
            Setting.choice("transform", "none", Transform.labels(), "What is done to the values before the fit");

    /** How many features are kept: by deviance for counts that are not transformed, and else by variance. */
    public static final Setting<Integer> TOP_FEATURES =
            Setting.count("top-features", 0, 0, "How many of the most variable features are kept; 0 keeps all");

    private static final String ATTRIBUTE = "preparation";

    private final Map<String, Steps> views;

    private Preparation(Map<String, Steps> views) {
        this.views = views;
    }

    /** As {@link #learn(Dataset, Function)}, with the same settings for every view. */
    public static Preparation learn(Dataset data, Settings settings) {
        return learn(data, view -> settings);
    }

    /**
     * Learns the steps that {@link #TRANSFORM} and {@link #TOP_FEATURES} ask for in each view's settings.
     *
     * @throws InputException if a setting is not valid, or a value is outside what its transform takes
     */
    public static Preparation learn(Dataset data, Function<View, Settings> settings) {
        Map<String, Steps> views = new LinkedHashMap<>();
        for (View view : data.views()) {
            Settings chosen = settings.apply(view).resolve("the preparation", List.of(TRANSFORM, TOP_FEATURES));
            Transform transform = Transform.labelled(chosen.get(TRANSFORM));
            int top = chosen.get(TOP_FEATURES) < view.features().size() ? chosen.get(TOP_FEATURES) : 0;
            if (transform != Transform.NONE || top > 0) {
                views.put(view.name(), Steps.learn(view, transform, top));
            }
        }
        return new Preparation(views);
    }

    /**
     * Returns the preparation that a model keeps. It changes nothing if the model was fitted to its views as they were
     * read.
     */
    public static Preparation of(FittedModel model) {
        Map<String, Steps> views = new LinkedHashMap<>();
        model.attributes().child(ATTRIBUTE).children().forEach((view, stored) -> views.put(view, Steps.read(stored)));
        return new Preparation(views);
    }

    /**
     * Stores this preparation in a model that was fitted to the prepared data. The model that is returned takes
     * unprepared data.
     */
    public FittedModel keptIn(FittedModel model) {
        Map<String, Attributes> stored = new LinkedHashMap<>();
        views.forEach((view, steps) -> stored.put(view, steps.attributes()));
        return views.isEmpty() ? model : model.withAttributes(ATTRIBUTE, new Attributes(Map.of(), Map.of(), stored));
    }

    /**
     * Prepares any samples, each on its own. Features are matched by name, and some may be absent. A sparse view stays
     * sparse under {@code log1p} and {@code log-normalise}.
     *
     * @throws InputException if a value is outside what its transform takes, or a view has none of the chosen features
     */
    public Dataset apply(Dataset data) {
        return views.isEmpty()
                ? data
                : data.withViews(data.views().stream()
                        .map(view -> steps(view.name())
                                .map(steps -> steps.apply(view))
                                .orElse(view))
                        .toList());
    }

    /** The name of a view's transform, or {@code none}. */
    public String transform(String view) {
        return steps(view)
                .map(steps -> steps.learned.transform())
                .orElse(Transform.NONE)
                .label();
    }

    /** All the features that a view had before it was prepared; empty for a view that is left as it is. */
    public Optional<List<String>> featuresAsRead(String view) {
        return steps(view).map(steps -> steps.features);
    }

    /** For each view that is changed, a sentence on what is done to it. */
    public List<String> notices() {
        return views.entrySet().stream()
                .map(view -> view.getValue().sentence(view.getKey()))
                .toList();
    }

    /** For each view whose values did not seem to suit its transform when this was learned, a sentence on why. */
    public List<String> warnings() {
        return views.entrySet().stream()
                .filter(view -> view.getValue().loggedAlready)
                .map(view -> "View '" + view.getKey()
                        + "' looks like logarithms already: its values are small, and most have decimals. log-normalise is for counts;"
                        + " for logarithms leave it out, or use --transform centre-samples.")
                .toList();
    }

    private Optional<Steps> steps(String view) {
        return Optional.ofNullable(views.get(view));
    }

    /**
     * The steps of one view.
     *
     * @param kept counts in {@code features}, and ascends
     * @param raw whether the transform took logarithms of values that were plainly none yet
     * @param loggedAlready whether it took values for counts that look like their logarithms
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or handed out.
    private record Steps(
            List<String> features,
            LearnedTransform learned,
            int[] kept,
            String ranking,
            boolean raw,
            boolean loggedAlready) {
        static Steps learn(View view, Transform transform, int top) {
            requireDefined(view, transform);
            RowSource rows = rows(view);
            LearnedTransform learned = LearnedTransform.learn(transform, rows);
            ValueScale scale = ValueScale.of(rows);
            boolean raw = transform.takesLogarithms() && scale.isRaw();
            boolean logged = transform == Transform.LOG_NORMALISE && scale.looksLogged();
            if (top == 0) {
                return new Steps(
                        view.features(),
                        learned,
                        IntStream.range(0, rows.features()).toArray(),
                        "none",
                        raw,
                        logged);
            }
            boolean counts = transform == Transform.NONE && FeatureRanking.holdsCounts(rows);
            double[] scores = counts ? FeatureRanking.deviances(rows) : FeatureRanking.variances(learned.apply(rows));
            return new Steps(
                    view.features(),
                    learned,
                    FeatureRanking.highest(scores, top),
                    counts ? "deviance" : "variance",
                    raw,
                    logged);
        }

        static Steps read(Attributes stored) {
            List<String> features = stored.list("features");
            String label = stored.text("transform");
            double[] profile = stored.series("profile").toArray();
            int[] kept = stored.series("kept").stream().mapToInt(d -> (int) d).toArray();
            boolean ascending = IntStream.range(0, kept.length)
                    .allMatch(i -> kept[i] > (i == 0 ? -1 : kept[i - 1]) && kept[i] < features.size());
            if (!ascending
                    || !Transform.labels().contains(label)
                    || profile.length != (Transform.labelled(label).normalises() ? features.size() : 0)) {
                throw new InputException("The model's transform '" + label + "' is damaged, or from a later ngfa.");
            }
            LearnedTransform learned =
                    new LearnedTransform(Transform.labelled(label), profile, stored.number("constant"));
            return new Steps(
                    features,
                    learned,
                    kept,
                    stored.text("ranking"),
                    stored.has("raw") && stored.number("raw") > 0,
                    false);
        }

        Attributes attributes() {
            return Attributes.NONE
                    .with("features", features)
                    .with("transform", learned.transform().label())
                    .with("profile", Series.of(learned.profile()))
                    .with("constant", learned.constant())
                    .with("kept", Series.generate(kept.length, i -> kept[i]))
                    .with("ranking", ranking)
                    .with("raw", raw ? 1 : 0);
        }

        View apply(View given) {
            int[] columns = NameMatch.places(features, given.features());
            int[] present = IntStream.range(0, columns.length)
                    .filter(d -> columns[d] >= 0)
                    .toArray();
            int[] chosen = IntStream.range(0, present.length)
                    .filter(i -> Arrays.binarySearch(kept, present[i]) >= 0)
                    .toArray();
            if (chosen.length == 0) {
                throw new InputException("View '" + given.name() + "' has none of the model's features: it has "
                        + Spelling.some(given.features()) + ", and the model "
                        + Spelling.some(
                                Arrays.stream(kept).mapToObj(features::get).toList()) + ".");
            }
            View known = given.features().equals(features)
                    ? given
                    : given.selectFeatures(
                            Arrays.stream(present).map(d -> columns[d]).toArray());
            requireDefined(known, learned.transform());
            return collect(known, learned.select(present).apply(rows(known)), chosen);
        }

        private View collect(View source, RowSource transformed, int[] chosen) {
            int[] places = new int[transformed.features()];
            Arrays.fill(places, -1);
            IntStream.range(0, chosen.length).forEach(place -> places[chosen[place]] = place);
            List<String> names =
                    Arrays.stream(chosen).mapToObj(source.features()::get).toList();
            boolean sparse = source.isSparse() && learned.transform().keepsZeros();
            IntFunction<RowEntries> row = n -> transformed.row(n).moved(places);
            IntStream samples = IntStream.range(0, transformed.samples());
            return sparse
                    ? View.sparse(
                            source.name(),
                            source.samples(),
                            names,
                            samples.mapToObj(row)
                                    .map(own -> SparseRow.of(own.columns(), own.values(), own.values().length))
                                    .toList())
                    : View.wrap(
                            source.name(),
                            source.samples(),
                            names,
                            samples.mapToObj(row)
                                    .map(own -> own.dense(chosen.length))
                                    .toArray(double[][]::new));
        }

        String sentence(String view) {
            Transform transform = learned.transform();
            String cut = kept.length == features.size()
                    ? ""
                    : "cut to the " + kept.length + " of its " + features.size() + " features with the highest "
                            + ranking;
            if (transform == Transform.NONE) {
                return "View '" + view + "' is " + cut + ".";
            }
            return "View '" + view + "' is transformed by " + transform.label() + (cut.isEmpty() ? "" : ", and " + cut)
                    + ". Its loadings and predictions are on the scale of " + transform.formula() + ".";
        }

        private static RowSource rows(View view) {
            return new RowSource(view.samples().size(), view.features().size(), n -> {
                SparseRow row = view.stored(n);
                return RowEntries.of(row.size(), row::column, row::value);
            });
        }

        private static void requireDefined(View view, Transform transform) {
            for (int n = 0; n < view.samples().size() && !transform.takes(-1); n++) {
                SparseRow row = view.stored(n);
                if (!transform.takes(0) && row.size() < view.features().size()) {
                    int sample = n;
                    int zero = IntStream.range(0, view.features().size())
                            .filter(d -> view.get(sample, d) == 0)
                            .findFirst()
                            .orElseThrow();
                    throw undefined(view, transform, n, zero);
                }
                for (int i = 0; i < row.size(); i++) {
                    if (!transform.takes(row.value(i))) {
                        throw undefined(view, transform, n, row.column(i));
                    }
                }
            }
        }

        private static InputException undefined(View view, Transform transform, int sample, int feature) {
            double value = view.get(sample, feature);
            String number = Spelling.number(value);
            String cure = transform == Transform.LOGIT
                    ? "; it takes fractions from 0 to 1, so divide percentages by 100."
                    : value == 0
                            ? "; if it is a true 0, fit with --transform log1p."
                            : "; if the view holds logarithms already, fit it as FILE#transform=none.";
            return new InputException("View '" + view.name() + "' has " + number + " at sample '"
                    + view.samples().get(sample) + "', feature '"
                    + view.features().get(feature) + "', which transform '"
                    + transform.label() + "' cannot take. If it stands for a missing entry, add --missing=" + number
                    + cure);
        }
    }
}
