package org.ngfa.io.table.internal.omics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;

/** A stored matrix with the names of its samples and features, from which views are read. */
record NamedMatrix(Origin origin, StoredMatrix matrix, List<String> samples, List<String> features) {
    /** Each takes memory whatever the matrix holds. */
    static final int MOST_NAMES = 50_000_000;

    /** Up to this share of entries that are not zero, a dense matrix is kept as a sparse view. */
    private static final double SPARSE_DENSITY = 0.25;

    /** While it is read, a small count takes an int and some room to grow, which is this share of a double. */
    private static final double SPARSE_COST = 0.6;

    NamedMatrix {
        checkShape(origin, matrix.samples(), matrix.features());
        if (matrix.samples() != samples.size() || matrix.features() != features.size()) {
            throw new InputException(origin + " has a matrix of " + matrix.samples() + " samples x "
                    + matrix.features() + " features, but names for " + samples.size() + " x " + features.size()
                    + ". They do not belong together, or the file is damaged.");
        }
    }

    /** Refuses a shape that is empty or past the limits. */
    static void checkShape(Origin origin, long samples, long features) {
        if (samples <= 0 || features <= 0) {
            throw new InputException(origin + " has no " + (samples <= 0 ? "samples." : "features."));
        }
        if (Math.max(samples, features) > MOST_NAMES) {
            throw new InputException(origin + " has more than " + Limits.grouped(MOST_NAMES)
                    + (samples > MOST_NAMES ? " samples" : " features") + ", the limit for a view.");
        }
    }

    View read(String name) {
        return read(Collections.nCopies(features.size(), name), List.of(name)).get(0);
    }

    /**
     * Reads several views in one pass.
     *
     * @param viewOfFeature for each feature, the name of its view
     * @param wanted the views to keep
     */
    List<View> read(List<String> viewOfFeature, List<String> wanted) {
        List<List<String>> featuresOfView =
                wanted.stream().<List<String>>map(name -> new ArrayList<>()).toList();
        int[] views = new int[features.size()];
        int[] columns = new int[features.size()];
        for (int feature = 0; feature < views.length; feature++) {
            views[feature] = wanted.indexOf(viewOfFeature.get(feature));
            if (views[feature] >= 0) {
                List<String> kept = featuresOfView.get(views[feature]);
                columns[feature] = kept.size();
                kept.add(features.get(feature));
            }
        }
        boolean sparse = isKeptSparse();
        ViewBuilder[] builders = featuresOfView.stream()
                .map(kept -> sparse
                        ? new SparseViewBuilder(samples.size(), kept.size())
                        : new DenseViewBuilder(new double[samples.size()][kept.size()]))
                .toArray(ViewBuilder[]::new);
        matrix.forEach((sample, feature, value) -> {
            if (views[feature] >= 0) {
                builders[views[feature]].add(sample, columns[feature], finite(value, sample, feature));
            }
        });
        return IntStream.range(0, builders.length)
                .mapToObj(view -> builders[view].build(wanted.get(view), samples, featuresOfView.get(view)))
                .toList();
    }

    /** Decides how the views are held, and refuses those that are past the limit or cannot fit in the heap. */
    private boolean isKeptSparse() {
        Limits.checkEntryCount(origin, (double) matrix.stored());
        boolean sparse = true;
        double filled = (double) matrix.stored();
        if (matrix instanceof DenseMatrix dense) {
            double density = dense.density();
            sparse = density <= SPARSE_DENSITY;
            filled *= sparse ? density : 1;
        }
        Limits.checkHeap(origin, sparse ? SPARSE_COST * filled : filled);
        return sparse;
    }

    private double finite(double value, int sample, int feature) {
        if (Double.isInfinite(value)) {
            throw new InputException(origin + " has an infinite value at sample " + Origin.quote(samples.get(sample))
                    + ", feature " + Origin.quote(features.get(feature)) + ".");
        }
        return value;
    }
}
