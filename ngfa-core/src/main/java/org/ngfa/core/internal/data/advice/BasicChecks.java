package org.ngfa.core.internal.data.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;

/**
 * The checks that need no pass of their own, so that every fit makes them, on a cluster too: features and samples that
 * are empty or constant, and counts that are fitted as Gaussian.
 */
public final class BasicChecks {
    private BasicChecks() {}

    /**
     * The features or the samples of a view.
     *
     * @param names in the order that the tests count them
     * @param empty whether one has no observed entry
     * @param constant whether its observed entries are all the same
     */
    public record Margin(List<String> names, IntPredicate empty, IntPredicate constant) {
        /** The samples of a view in this process. */
        public static Margin samplesOf(View view) {
            return new Margin(view.samples(), n -> isEmpty(view, n), n -> isConstant(view, n));
        }
    }

    /** The findings on one view. They do not depend on the order of its samples and features. */
    public static List<Finding> of(String view, Margin features, Margin samples, ValueKind values, boolean gaussian) {
        List<Finding> findings = new ArrayList<>();
        listed(features.names(), features.constant(), "constant feature")
                .ifPresent(some -> findings.add(Finding.notice(view, some + "Such a feature gets loadings of 0.")));
        listed(features.names(), features.empty(), "wholly missing feature")
                .ifPresent(some -> findings.add(
                        Finding.notice(view, some + "Such a feature gets loadings of 0 and is predicted as 0.")));
        listed(samples.names(), samples.empty(), "wholly missing sample")
                .ifPresent(some -> findings.add(Finding.notice(
                        view, some + "Such a sample is scored from its other views, or as 0 if it has none.")));
        // Among 0/1 values or counts, a sample of all zeros is nothing to warn of.
        if (values == ValueKind.ANY && features.names().size() > 2) {
            listed(samples.names(), samples.constant(), "constant sample")
                    .ifPresent(some -> findings.add(Finding.warning(
                            view, some + "If one value throughout stands for missing, use --missing or --drop.")));
        }
        if (gaussian && values != ValueKind.ANY) {
            findings.add(Finding.warning(view, notGaussian(values)));
        }
        return findings;
    }

    private static String notGaussian(ValueKind values) {
        return values == ValueKind.BINARY
                ? "holds only 0 and 1 and is fitted as Gaussian, so rare features may each take a factor, and"
                        + " predictions can fall outside 0 to 1. "
                        + "Add --likelihood auto, or #likelihood=binary after its file."
                : "holds only whole numbers from 0 up and is fitted as Gaussian. " + curesForCounts("counts", "log1p");
    }

    /** What to do about values that may be counts, of the kind named, or intensities that need this logarithm. */
    static String curesForCounts(String counts, String logarithm) {
        return "If they are " + counts + ", add --likelihood counts, or take logarithms with --transform log-normalise."
                + " If they are intensities, add --transform " + logarithm + "."
                + " To treat one view only, put its name first: --likelihood NAME=counts.";
    }

    private static Optional<String> listed(List<String> names, IntPredicate test, String kind) {
        List<String> found = IntStream.range(0, names.size())
                .filter(test)
                .mapToObj(names::get)
                .sorted()
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of("has " + Spelling.count(found.size(), kind) + ": " + Spelling.some(found) + ". ");
    }

    static boolean isConstant(View view, int sample) {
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

    private static boolean isEmpty(View view, int sample) {
        return IntStream.range(0, view.features().size()).allMatch(d -> Double.isNaN(view.get(sample, d)));
    }
}
