package org.ngfa.core.internal.inference.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/**
 * {@link Products} of tiles in this JVM. The work is split by the data's shape alone, never by the thread count.
 *
 * @param outlines what else the passes need to know of each view
 */
public record LocalProducts(List<TiledView> views, List<ViewOutline> outlines, Kernels kernels, Workers workers)
        implements Products {
    /** With fewer strips than this, each is split along the other axis too, so that all threads have work. */
    private static final int ENOUGH_JOBS = 32;

    private static final int LEAST_PANELS_PER_JOB = 4;

    private record Place(int view, int strip) {}

    private record Part(Place place, int firstPanel, int endPanel) {}

    @Override
    public <R> List<R> forFeatures(List<Operand> scores, Function<Strip, R> task) {
        List<Place> places = new ArrayList<>();
        for (int view = 0; view < views.size(); view++) {
            for (int strip = 0; strip < views.get(view).strips(Axis.FEATURES); strip++) {
                places.add(new Place(view, strip));
            }
        }
        Function<Place, Strip> strips = strips(Axis.FEATURES, pack(scores, Axis.FEATURES), places);
        return workers.map(places.size(), job -> task.apply(strips.apply(places.get(job))));
    }

    @Override
    public <R> List<R> forSamples(List<Operand> loadings, Function<List<Strip>, R> task) {
        int count = views.get(0).strips(Axis.SAMPLES);
        List<Place> places = new ArrayList<>();
        for (int index = 0; index < count * views.size(); index++) {
            places.add(new Place(index % views.size(), index / views.size()));
        }
        Function<Place, Strip> strips = strips(Axis.SAMPLES, pack(loadings, Axis.SAMPLES), places);
        return workers.map(count, strip -> {
            List<Place> ofStrip = places.subList(strip * views.size(), (strip + 1) * views.size());
            return task.apply(ofStrip.stream().map(strips).toList());
        });
    }

    @Override
    public String kernel() {
        return kernels.name();
    }

    @Override
    public double[][] rows(int view, int[] samples) {
        return Arrays.stream(samples).mapToObj(views.get(view)::row).toArray(double[][]::new);
    }

    private List<ViewPass> pack(List<Operand> operands, Axis axis) {
        List<ViewPass> packed = new ArrayList<>();
        for (int m = 0; m < views.size(); m++) {
            packed.add(ViewPass.of(operands.get(m), axis, outlines.get(m), kernels, workers));
        }
        return packed;
    }

    /** Strips are summed when asked for, while they are in the cache, unless they are too few to share out. */
    private Function<Place, Strip> strips(Axis axis, List<ViewPass> passes, List<Place> places) {
        int jobs = axis == Axis.SAMPLES ? places.size() / views.size() : places.size();
        boolean split =
                jobs < ENOUGH_JOBS && places.stream().anyMatch(place -> panels(axis, place) > LEAST_PANELS_PER_JOB);
        Map<Place, PartialSums> ready = split ? sumInParts(axis, passes, places) : Map.of();
        return place -> {
            PartialSums sums = split
                    ? Objects.requireNonNull(ready.get(place))
                    : sum(new Part(place, 0, panels(axis, place)), passes);
            return passes.get(place.view()).strip(place.view(), place.strip() * TiledView.SIDE, sums);
        };
    }

    private Map<Place, PartialSums> sumInParts(Axis axis, List<ViewPass> passes, List<Place> places) {
        int allPanels = places.stream().mapToInt(place -> panels(axis, place)).sum();
        int length = Math.max(LEAST_PANELS_PER_JOB, allPanels / (2 * ENOUGH_JOBS));
        List<Part> parts = new ArrayList<>();
        for (Place place : places) {
            int panels = panels(axis, place);
            for (int first = 0; first < panels; first += length) {
                parts.add(new Part(place, first, Math.min(first + length, panels)));
            }
        }
        List<PartialSums> sums = workers.map(parts.size(), job -> sum(parts.get(job), passes));
        Map<Place, PartialSums> totals = new HashMap<>();
        for (int job = 0; job < parts.size(); job++) {
            totals.merge(parts.get(job).place(), sums.get(job), PartialSums::add);
        }
        return totals;
    }

    private PartialSums sum(Part part, List<ViewPass> passes) {
        int view = part.place().view();
        return passes.get(view).sum(views.get(view), part.place().strip(), part.firstPanel(), part.endPanel(), kernels);
    }

    private int panels(Axis axis, Place place) {
        return (views.get(place.view()).size(axis.other()) + Panel.ROWS - 1) / Panel.ROWS;
    }
}
