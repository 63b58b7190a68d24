package org.ngfa.io.table.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.View;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * Leaves out annotation that was never filled in, which has no text to show that it is no sample. A sample that was not
 * measured is empty too, but it is named like the others.
 */
final class EmptySamples {
    private EmptySamples() {}

    static ParsedView without(ParsedView view, ReadSettings settings, ReadLog log) {
        View values = view.values();
        List<String> names = values.samples();
        int[] empty = Vectors.where(names.size(), sample -> isEmpty(values, sample));
        if (empty.length == 0 || empty.length == names.size()) {
            return view;
        }
        List<String> measured = IntStream.range(0, names.size())
                .filter(sample -> Arrays.binarySearch(empty, sample) < 0)
                .mapToObj(names::get)
                .toList();
        Set<String> shapes = measured.stream().map(Headings::shape).collect(Collectors.toSet());
        // Annotation is seldom a row, so there it must also be a plain word among names that all hold numbers.
        boolean numbered = measured.stream().allMatch(Headings::hasDigits);
        List<String> unused = Arrays.stream(empty)
                .mapToObj(names::get)
                .filter(name -> !shapes.contains(Headings.shape(name)) && !settings.vouchesFor(name))
                .filter(name -> settings.samplesInColumns() || (numbered && !Headings.hasDigits(name)))
                .toList();
        if (unused.isEmpty()) {
            return view;
        }
        log.notice(view.origin() + ": left out as empty " + Origin.all(unused)
                + ". To read them as samples that this view lacks, give --keep '*'.");
        Set<String> left = Set.copyOf(unused);
        return view.withValues(
                values.selectSamples(Vectors.where(names.size(), sample -> !left.contains(names.get(sample)))));
    }

    private static boolean isEmpty(View view, int sample) {
        int feature = 0;
        while (feature < view.features().size() && Double.isNaN(view.get(sample, feature))) {
            feature++;
        }
        return feature == view.features().size();
    }
}
