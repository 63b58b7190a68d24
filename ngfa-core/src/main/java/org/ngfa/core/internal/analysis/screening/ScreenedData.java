package org.ngfa.core.internal.analysis.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.numerics.Vectors;

/** A data set without its nuisance, for any method to fit, and the way from that fit to a model of all features. */
public final class ScreenedData {
    /** Clipping copies a view, so a larger one is left as it is. */
    private static final double MOST_ENTRIES = 5e7;

    /** In a narrower view a few features are no small part, and in a wider one the pairs are too many. */
    public static final int LEAST_WIDTH = 15;

    /** The most features that count as copies of one. */
    public static final int LARGEST_GROUP = CopySearch.LARGEST_GROUP;

    private static final int MOST_WIDTH = 50_000;

    private final List<Screening.Entry> entries = new ArrayList<>();
    private final List<Screening.Sample> samples = new ArrayList<>();
    private final List<NearCopies> copies = new ArrayList<>();
    private final Dataset given;
    private final Dataset cleaned;

    /**
     * Screens the views that are {@code wanted}, and leaves the others alone.
     *
     * @param covariates sample × covariate of the fit; what they explain is not wild
     */
    public ScreenedData(Dataset data, Predicate<View> wanted, Matrix covariates, Workers workers) {
        this.given = data;
        List<View> views = new ArrayList<>(data.views());
        List<Integer> screened = IntStream.range(0, views.size())
                .filter(m -> (double) views.get(m).samples().size() * width(data, m) <= MOST_ENTRIES)
                .filter(m -> wanted.test(views.get(m)))
                .boxed()
                .toList();
        for (int m : screened) {
            int[] rows = NameMatch.places(views.get(m).samples(), data.samples());
            WildEntries wild = new WildEntries(
                    views.get(m), Arrays.stream(rows).mapToObj(covariates::row).toArray(double[][]::new), workers);
            entries.addAll(wild.entries());
            wild.outlyingSamples()
                    .forEach(sample ->
                            samples.add(new Screening.Sample(views.get(m).name(), sample)));
            views.set(m, wild.cleaned());
        }
        cleaned = data.withViews(views);
        findCopies(screened.stream().filter(m -> width(data, m) <= MOST_WIDTH).toList(), workers);
    }

    /** The data in their own shape, with wild entries clipped and the entries of outlying samples missing. */
    public Dataset cleaned() {
        return cleaned;
    }

    /** What to fit: no copies and no outlying samples. Unless a sample {@code mayLackViews}, it leaves all at once. */
    public Dataset reduced(boolean mayLackViews) {
        return cleaned.withViews(copies.stream()
                .map(NearCopies::reduced)
                .map(view -> withoutOutliers(view, mayLackViews))
                .toList());
    }

    /** Whether any feature is left out. */
    public boolean hasCopies() {
        return !copies.stream().allMatch(NearCopies::isEmpty);
    }

    /** A fit of the {@link #reduced} data, or of some of its samples, with the copies put back. */
    public FittedModel restore(FittedModel model) {
        boolean byFeature =
                "feature".equalsIgnoreCase(model.provenance().settings().asMap().get("scale"));
        FittedModel restored = model;
        for (NearCopies ofView : copies) {
            restored = ofView.restore(restored, given.annotations(), byFeature);
        }
        return restored;
    }

    /** Whether any value was clipped or left out. */
    public boolean hasChangedValues() {
        return !entries.isEmpty() || !samples.isEmpty();
    }

    /** A restored model, whose covariates' effects are those of the values as they were given. */
    public FittedModel withEffectsAsGiven(FittedModel model) {
        Optional<Effects> effects = Effects.of(model);
        for (int m = 0; m < given.views().size(); m++) {
            View view = given.views().get(m);
            if (entries.stream().anyMatch(entry -> entry.view().equals(view.name()))
                    || samples.stream().anyMatch(sample -> sample.view().equals(view.name()))) {
                EffectsAsGiven correction =
                        new EffectsAsGiven(view, cleaned.views().get(m), given.annotations());
                effects = effects.map(screened -> correction.of(screened, model.view(view.name())));
            }
        }
        return effects.map(all -> all.storedIn(model)).orElse(model);
    }

    /** The model with the record of what was set aside. */
    public FittedModel recordIn(FittedModel model) {
        return new Screening(
                        entries,
                        samples,
                        copies.stream().flatMap(view -> view.list().stream()).toList())
                .storedIn(model);
    }

    private void findCopies(List<Integer> screened, Workers workers) {
        FeatureSketch sketch = new FeatureSketch(cleaned, screened, workers);
        int first = 0;
        for (int m = 0; m < cleaned.views().size(); m++) {
            int width = screened.contains(m) ? width(cleaned, m) : 0;
            CopySearch search = new CopySearch(sketch, first, first + width);
            List<int[]> found = width < LEAST_WIDTH ? List.of() : workers.map(width, search::copiesOf);
            copies.add(new NearCopies(cleaned.views().get(m), CopySearch.groups(found)));
            first += width;
        }
    }

    private View withoutOutliers(View view, boolean mayLackViews) {
        Set<String> outliers = samples.stream()
                .filter(sample -> !mayLackViews || sample.view().equals(view.name()))
                .map(Screening.Sample::sample)
                .collect(Collectors.toSet());
        List<String> names = view.samples();
        return outliers.isEmpty()
                ? view
                : view.selectSamples(Vectors.where(names.size(), n -> !outliers.contains(names.get(n))));
    }

    private static int width(Dataset data, int view) {
        return data.views().get(view).features().size();
    }
}
