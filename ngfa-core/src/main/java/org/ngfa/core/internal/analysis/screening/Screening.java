package org.ngfa.core.internal.analysis.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.text.Spelling;

/**
 * What was kept from making factors. A model stores it by name, without any measurement.
 *
 * @param entries wild entries, which were clipped
 * @param samples outlying samples, each left out of a view
 * @param copies near-copies, which take their loadings from a representative
 */
public record Screening(List<Entry> entries, List<Sample> samples, List<Copy> copies) {
    private static final String NAME = "screening";

    /** A wild entry. */
    public record Entry(String view, String sample, String feature) {}

    /** A sample that was left out of a view. */
    public record Sample(String view, String sample) {}

    /** A feature that was left out for its representative. */
    public record Copy(String view, String feature, String representative, double correlation) {}

    /** What a model's fit set aside; nothing if it was not screened. */
    public static Screening of(FittedModel model) {
        Attributes stored = model.attributes().child(NAME);
        Attributes entries = stored.child("entries");
        Attributes samples = stored.child("samples");
        Attributes copies = stored.child("copies");
        Series correlations = copies.has("correlation") ? copies.series("correlation") : Series.of();
        if (correlations.size() != rows(copies).count()) {
            throw damaged();
        }
        return new Screening(
                rows(entries)
                        .mapToObj(i ->
                                new Entry(at(entries, "view", i), at(entries, "sample", i), at(entries, "feature", i)))
                        .toList(),
                rows(samples)
                        .mapToObj(i -> new Sample(at(samples, "view", i), at(samples, "sample", i)))
                        .toList(),
                rows(copies)
                        .mapToObj(i -> new Copy(
                                at(copies, "view", i),
                                at(copies, "feature", i),
                                at(copies, "representative", i),
                                correlations.get(i)))
                        .toList());
    }

    /** Sentences for the user on the entries and the copies. */
    public List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (!entries.isEmpty()) {
            notices.add("Clipped " + (entries.size() == 1 ? "1 wild entry" : entries.size() + " wild entries") + " of "
                    + views(entries, Entry::view)
                    + " for the fit; see set-aside.csv. --screen false keeps all values.");
        }
        if (!copies.isEmpty()) {
            notices.add("Fitted " + Spelling.count(copies.size(), "feature") + " of " + views(copies, Copy::view)
                    + " through a near-copy; see near-copies.csv. --screen false fits each on its own.");
        }
        return notices;
    }

    /** The model with this record, and with a warning if a sample was left out. */
    FittedModel storedIn(FittedModel model) {
        Attributes stored = Attributes.NONE
                .with(
                        "entries",
                        Attributes.NONE
                                .with("view", column(entries, Entry::view))
                                .with("sample", column(entries, Entry::sample))
                                .with("feature", column(entries, Entry::feature)))
                .with(
                        "samples",
                        Attributes.NONE
                                .with("view", column(samples, Sample::view))
                                .with("sample", column(samples, Sample::sample)))
                .with(
                        "copies",
                        Attributes.NONE
                                .with("view", column(copies, Copy::view))
                                .with("feature", column(copies, Copy::feature))
                                .with("representative", column(copies, Copy::representative))
                                .with(
                                        "correlation",
                                        Series.generate(
                                                copies.size(),
                                                i -> copies.get(i).correlation())));
        return model.withAttributes(NAME, stored).withWarnings(warnings());
    }

    private List<String> warnings() {
        List<String> names = samples.stream().map(Sample::sample).distinct().toList();
        return names.isEmpty()
                ? List.of()
                : List.of("Left " + Spelling.count(names.size(), "outlying sample") + " out of "
                        + views(samples, Sample::view) + ": " + Spelling.some(names)
                        + ". A third or more of such a sample's entries in a view are wild. It is scored from its other"
                        + " views, or as 0; see set-aside.csv. It still counts in the covariates' effects and in the held-out R2: --drop leaves it"
                        + " out of those too, and --screen false keeps it in the fit.");
    }

    private static <T> String views(List<T> items, Function<T, String> view) {
        List<String> names = items.stream().map(view).distinct().toList();
        return (names.size() == 1 ? "view " : "views ") + Spelling.some(names);
    }

    private static <T> List<String> column(List<T> items, Function<T, String> field) {
        return items.stream().map(field).toList();
    }

    private static IntStream rows(Attributes table) {
        return IntStream.range(0, table.has("view") ? table.list("view").size() : 0);
    }

    private static String at(Attributes table, String column, int row) {
        if (row >= table.list(column).size()) {
            throw damaged();
        }
        return table.list(column).get(row);
    }

    private static InputException damaged() {
        return new InputException("The model's list of what was set aside is damaged.");
    }
}
