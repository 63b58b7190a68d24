package org.ngfa.core.internal.model.design;

import java.util.List;
import java.util.Optional;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;

/** The courses of a model's factors over time or space, on a regular grid that reaches a little beyond the samples. */
public record Courses(Attributes stored) {
    /** A course without the samples' independent parts. In a plane, the second axis runs fastest. */
    public record Curve(Series mean, Series sd) {}

    /** Empty for a model without smooth factors. */
    public static Optional<Courses> of(FittedModel model) {
        return Optional.of(model.attributes().child(PartDescriptions.SCORE_PRIOR))
                .filter(stored -> stored.has("over"))
                .map(Courses::new);
    }

    /** The one or two columns of the metadata. */
    public List<String> over() {
        return stored.list("over");
    }

    /** The grid's points along one axis. */
    public Series axis(int axis) {
        double from = stored.series("from").get(axis);
        double to = stored.series("to").get(axis);
        int points = (int) stored.series("points").get(axis);
        return Series.generate(points, i -> from + (to - from) * i / (points - 1));
    }

    /** The groups that have courses of their own; there may be none. */
    public List<String> levels() {
        return stored.texts().getOrDefault("levels", List.of());
    }

    /** The course that all samples share. */
    public Curve shared(int factor) {
        return ofGroup(levels().size(), factor);
    }

    /** The whole course of one of the {@link #levels}. */
    public Curve ofGroup(int level, int factor) {
        Attributes table = stored.child("table").child(IndexedAttributes.BY_FACTOR);
        int points = table.matrix("mean").columns() / (levels().size() + 1);
        return new Curve(
                Series.generate(points, i -> table.matrix("mean").get(factor, level * points + i)),
                Series.generate(points, i -> Math.sqrt(table.matrix("variance").get(factor, level * points + i))));
    }

    /** Where a sample of the model lies; NaN if that is unknown, or the sample was set aside. */
    public double place(int sample, int axis) {
        Attributes bySample = stored.child(IndexedAttributes.BY_SAMPLE);
        return bySample.matrix("placed").get(0, sample) > 0
                ? bySample.matrix("place").get(sample, axis)
                : Double.NaN;
    }

    /** The share of a factor's variance that its courses hold. */
    public double smoothness(int factor) {
        return stored.child(IndexedAttributes.BY_FACTOR).series("smoothness").get(factor);
    }
}
