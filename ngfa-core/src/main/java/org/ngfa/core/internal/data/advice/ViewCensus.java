package org.ngfa.core.internal.data.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;

/** One pass over a view's stored entries, which finds the features that are empty or constant, and exact copies. */
final class ViewCensus {
    /** Rows or columns with fewer entries other than 0 can agree by chance. */
    private static final int TELLING_ENTRIES = 20;

    private final View view;
    private final Signatures samples;
    private final Signatures features;
    private final int[] missing;
    private final double[] first;
    private final boolean[] differs;

    /** For each row or each column, a hash of its observed entries other than 0, and their number. */
    private static final class Signatures {
        private final long[] keys;
        private final long[] hashes;
        private final int[] sizes;

        Signatures(int count) {
            keys = new SplittableRandom(0).longs(count).toArray();
            hashes = new long[count];
            sizes = new int[count];
        }

        void add(int index, long keyOfPlace, double value) {
            long mixed = (Double.doubleToRawLongBits(value) ^ keyOfPlace) * 0x9E3779B97F4A7C15L;
            mixed = (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
            hashes[index] += mixed ^ (mixed >>> 29);
            sizes[index]++;
        }

        /** Each later copy, with the first of its kind. */
        List<int[]> copies(IntPredicate constant) {
            Map<Long, Integer> firstOf = new HashMap<>();
            List<int[]> copies = new ArrayList<>();
            for (int i = 0; i < hashes.length; i++) {
                Integer earlier = sizes[i] < TELLING_ENTRIES ? null : firstOf.putIfAbsent(hashes[i], i);
                if (earlier != null && !constant.test(i)) {
                    copies.add(new int[] {i, earlier});
                }
            }
            return copies;
        }
    }

    ViewCensus(View view) {
        this.view = view;
        int width = view.features().size();
        samples = new Signatures(view.samples().size());
        features = new Signatures(width);
        missing = new int[width];
        first = new double[width];
        differs = new boolean[width];
        double[] dense = new double[width];
        for (int n = 0; n < view.samples().size(); n++) {
            if (view.isSparse()) {
                add(n, view.stored(n));
            } else {
                view.copyRow(n, 0, dense, 0, width);
                add(n, dense);
            }
        }
    }

    BasicChecks.Margin features() {
        return new BasicChecks.Margin(
                view.features(), d -> missing[d] == view.samples().size(), this::isConstant);
    }

    /** Whether another view has the same numbers in the same places. */
    boolean isCopyOf(ViewCensus other) {
        return Arrays.stream(samples.sizes).asLongStream().sum() >= TELLING_ENTRIES
                && Arrays.equals(samples.hashes, other.samples.hashes);
    }

    Optional<Finding> copiedSamples() {
        return described(samples.copies(n -> BasicChecks.isConstant(view, n)), view.samples(), "sample")
                .map(copies -> Finding.warning(
                        view.name(),
                        copies + "Copies make factors seem more reproducible, and predictions better, than they are."
                                + " If they were not measured apart, leave them out with --drop."));
    }

    Optional<Finding> copiedFeatures() {
        return described(features.copies(this::isConstant), view.features(), "feature")
                .map(copies -> Finding.notice(view.name(), copies + "Copies add no evidence; --drop leaves them out."));
    }

    private void add(int sample, SparseRow row) {
        for (int i = 0; i < row.size(); i++) {
            add(sample, row.column(i), row.value(i));
        }
    }

    private void add(int sample, double[] row) {
        for (int d = 0; d < row.length; d++) {
            add(sample, d, row[d]);
        }
    }

    private void add(int sample, int feature, double value) {
        if (Double.isNaN(value)) {
            missing[feature]++;
        } else if (value != 0) {
            if (features.sizes[feature] == 0) {
                first[feature] = value;
            }
            differs[feature] |= value != first[feature];
            samples.add(sample, features.keys[feature], value);
            features.add(feature, samples.keys[sample], value);
        }
    }

    private boolean isConstant(int feature) {
        int observed = view.samples().size() - missing[feature];
        int stored = features.sizes[feature];
        return observed > 0 && (stored == 0 || (stored == observed && !differs[feature]));
    }

    private static Optional<String> described(List<int[]> copies, List<String> names, String noun) {
        return copies.stream()
                .findFirst()
                .map(pair -> "has " + Spelling.count(copies.size(), noun) + " with exactly the values of another"
                        + (copies.size() == 1 ? ": '" : ", such as '") + names.get(pair[0]) + "', which repeats '"
                        + names.get(pair[1]) + "'. ");
    }
}
