package org.ngfa.core.internal.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.View;
import org.ngfa.core.internal.math.Workers;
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
    private final Dataset cleaned;

    /** Screens the views that are {@code wanted}, and leaves the others alone. */
    public ScreenedData(Dataset data, Predicate<View> wanted, Workers workers) {
        List<View> views = new ArrayList<>(data.views());
        List<Integer> screened = IntStream.range(0, views.size())
                .filter(m -> (double) views.get(m).samples().size() * width(data, m) <= MOST_ENTRIES)
                .filter(m -> wanted.test(views.get(m)))
                .boxed()
                .toList();
        for (int m : screened) {
            WildEntries wild = new WildEntries(views.get(m), workers);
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
            restored = ofView.restore(restored, byFeature);
        }
        return restored;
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
