package org.ngfa.io.table.internal.source;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Annotations;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;

/**
 * A view as its file has it, before it is named and lined up with the others.
 *
 * @param part its name inside the file: a sheet's, a variable's, or that in a long table's column of views
 * @param values the numbers; the view's own name is not used
 * @param annotations what the file says about the samples
 */
public record ParsedView(
        Origin origin, @Nullable String part, View values, Annotations annotations, Set<Trait> traits) {
    /** What the file leaves open. */
    public enum Trait {
        UNNAMED_SAMPLES,
        UNNAMED_FEATURES,
        /** The unnamed samples are the rows of a data frame of pandas, which counts them from 0. */
        COUNTED_FROM_0,
        /** The unnamed samples are the rows of a data frame of R, which counts them from 1. */
        COUNTED_FROM_1,
        /** The samples' names are a data frame's index that has no name of its own. */
        NAMED_BY_INDEX,
        /** The rows were taken for samples because neither the user nor the format says otherwise. */
        ORIENTATION_ASSUMED,
        /** The format is one whose default likelihood is {@code auto}. */
        AUTO_LIKELIHOOD
    }

    /** A view, dense or sparse, whose samples and features have names. */
    public static ParsedView of(Origin origin, @Nullable String part, View values) {
        return new ParsedView(origin, part, values, Annotations.NONE, Set.of());
    }

    /** A view that keeps these rows, one for each sample. Names are null where the file has none. */
    public static ParsedView of(
            Origin origin,
            @Nullable String part,
            @Nullable List<String> samples,
            @Nullable List<String> features,
            double[][] rows) {
        View values = View.wrap(
                origin.toString(),
                samples != null ? samples : Spelling.numbered("sample", rows.length),
                features != null ? features : Spelling.numbered("feature", rows[0].length),
                rows);
        ParsedView view = of(origin, part, values);
        view = samples == null ? view.with(Trait.UNNAMED_SAMPLES) : view;
        return features == null ? view.with(Trait.UNNAMED_FEATURES) : view;
    }

    /** A view whose numbers are elsewhere: all its samples share one row of zeros. */
    public static ParsedView outline(
            Origin origin, @Nullable List<String> samples, @Nullable List<String> features, int height, int width) {
        double[][] rows = new double[height][];
        Arrays.fill(rows, new double[width]);
        return of(origin, origin.part(), samples, features, rows);
    }

    /** Null if the file does not name them. */
    public @Nullable List<String> samples() {
        return has(Trait.UNNAMED_SAMPLES) ? null : values.samples();
    }

    /** Null if the file does not name them. */
    public @Nullable List<String> features() {
        return has(Trait.UNNAMED_FEATURES) ? null : values.features();
    }

    public int height() {
        return values.samples().size();
    }

    public int width() {
        return values.features().size();
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public ParsedView with(Trait trait) {
        Set<Trait> more = new HashSet<>(traits);
        more.add(trait);
        return new ParsedView(origin, part, values, annotations, Set.copyOf(more));
    }

    public ParsedView withValues(View others) {
        return new ParsedView(origin, part, others, annotations, traits);
    }

    public ParsedView withAnnotations(Annotations known) {
        return new ParsedView(origin, part, values, known, traits);
    }
}
