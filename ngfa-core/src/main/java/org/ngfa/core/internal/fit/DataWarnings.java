package org.ngfa.core.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.View;
import org.ngfa.core.internal.text.Spelling;

/** What a user should know about the data before trusting a fit of them. */
public final class DataWarnings {
    private DataWarnings() {}

    /** The sets of values that call for a warning, the narrowest first. */
    public enum Values {
        BINARY,
        COUNTS,
        ANY;

        /** The narrowest set that holds this one and a cell, which may be missing. */
        public Values with(double x) {
            if (this == ANY || Double.isNaN(x) || x == 0 || x == 1) {
                return this;
            }
            return x > 0 && x == Math.rint(x) ? COUNTS : ANY;
        }
    }

    /** All warnings about data held in this JVM. */
    static List<String> of(Dataset data, List<PreparedView> views) {
        List<String> warnings = new ArrayList<>();
        for (int m = 0; m < views.size(); m++) {
            View view = data.views().get(m);
            warnings.addAll(about(
                    views.get(m), view.samples(), n -> isMissing(view, n), n -> isConstant(view, n), values(view)));
        }
        return warnings;
    }

    /** All warnings about one view. The tests take an index into its own {@code samples}. */
    public static List<String> about(
            PreparedView view, List<String> samples, IntPredicate missing, IntPredicate constant, Values values) {
        List<String> warnings = aboutFeatures(view);
        name(
                view.name(),
                samples,
                missing,
                "wholly missing sample",
                "Such a sample is scored from its other views, or as 0 if it has none.",
                warnings);
        // Among 0/1 values or counts, a sample of all zeros is nothing to warn of.
        if (values == Values.ANY && view.features().size() > 2) {
            name(
                    view.name(),
                    samples,
                    constant,
                    "constant sample",
                    "Check that one value throughout does not stand for missing.",
                    warnings);
        }
        aboutValues(view.name(), values).ifPresent(warnings::add);
        return warnings;
    }

    private static List<String> aboutFeatures(PreparedView view) {
        FeatureMoments moments = view.scaling().moments();
        List<String> warnings = new ArrayList<>();
        IntPredicate constant = d -> moments.counts[d] > 0 && !moments.varies[d];
        name(
                view.name(),
                view.features(),
                constant,
                "constant feature",
                "Such a feature gets loadings of 0.",
                warnings);
        name(
                view.name(),
                view.features(),
                d -> moments.counts[d] == 0,
                "wholly missing feature",
                "Such a feature gets loadings of 0 and is predicted as 0.",
                warnings);
        return warnings;
    }

    private static Optional<String> aboutValues(String view, Values values) {
        String start = "View '" + view + "' holds only ";
        if (values == Values.BINARY) {
            return Optional.of(start + "0 and 1 and is fitted as Gaussian. Its predictions can fall outside 0 to 1, "
                    + "and very rare features are best left out.");
        }
        if (values == Values.COUNTS) {
            return Optional.of(start + "whole numbers from 0 up and is fitted as Gaussian. If they are counts, "
                    + "normalise them and take log(1 + x) first.");
        }
        return Optional.empty();
    }

    private static void name(
            String view,
            List<String> names,
            IntPredicate test,
            String kind,
            String consequence,
            List<String> warnings) {
        List<String> found = IntStream.range(0, names.size())
                .filter(test)
                .mapToObj(names::get)
                .toList();
        if (!found.isEmpty()) {
            warnings.add("View '" + view + "' has " + Spelling.count(found.size(), kind) + ": " + Spelling.some(found)
                    + ". " + consequence);
        }
    }

    private static boolean isConstant(View view, int sample) {
        double first = Double.NaN;
        int observed = 0;
        for (int d = 0; d < view.features().size(); d++) {
            double x = view.get(sample, d);
            if (!Double.isNaN(x) && observed++ == 0) {
                first = x;
            } else if (!Double.isNaN(x) && x != first) {
                return false;
            }
        }
        return observed > 1;
    }

    private static boolean isMissing(View view, int sample) {
        for (int d = 0; d < view.features().size(); d++) {
            if (!Double.isNaN(view.get(sample, d))) {
                return false;
            }
        }
        return true;
    }

    private static Values values(View view) {
        Values values = Values.BINARY;
        for (int n = 0; n < view.samples().size() && values != Values.ANY; n++) {
            for (int d = 0; d < view.features().size(); d++) {
                values = values.with(view.get(n, d));
            }
        }
        return values;
    }
}
