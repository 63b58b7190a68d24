package org.ngfa.core.internal.model.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.model.binding.OneView;
import org.ngfa.core.numerics.Vectors;

/**
 * The levels of covariates at which a view, or one of its features, has no value. The data then say nothing of that level's
 * effect, though the tables have a number for it.
 */
final class UnmeasuredLevels {
    private final PreparedData data;
    private final List<String> warnings = new ArrayList<>();
    private Attributes byView = Attributes.NONE;

    UnmeasuredLevels(CovariateDesign design, PreparedData data) {
        this.data = data;
        for (int m :
                Vectors.where(data.views().size(), m -> !data.views().get(m).isComplete())) {
            design.levels().forEach((column, levels) -> examine(m, column, levels));
        }
    }

    List<String> warnings() {
        return warnings;
    }

    /** For each view that lacks a level as a whole, those levels by column. */
    Attributes byView() {
        return byView;
    }

    private void examine(int index, String column, List<String> levels) {
        PreparedView view = data.views().get(index);
        List<String> labels = data.samples().stream()
                .map(sample -> data.annotations().label(column, sample).orElse(CovariateColumn.UNKNOWN))
                .toList();
        Set<String> present = IntStream.range(0, labels.size())
                .filter(view::has)
                .mapToObj(labels::get)
                .collect(Collectors.toSet());
        List<String> absent =
                levels.stream().filter(level -> !present.contains(level)).toList();
        if (!absent.isEmpty()) {
            byView = byView.with(view.name(), byView.child(view.name()).with(column, absent));
            warnings.add(
                    "View '" + view.name() + "' has no sample where '" + column + "' is " + Spelling.some(absent)
                            + ". In this view, any effect that compares such a level with another is a guess, and so are the predictions for such samples.");
        }
        List<String> features =
                lacking(index, labels, levels.stream().filter(present::contains).toList());
        if (!features.isEmpty()) {
            warnings.add(
                    "View '" + view.name() + "' has " + Spelling.count(features.size(), "feature")
                            + " with no value at some level of '" + column + "': " + Spelling.some(features)
                            + ". For these features, any effect that compares that level with another is a guess, as its standard deviation shows.");
        }
    }

    /** The features that have no value at one of these levels. */
    private List<String> lacking(int index, List<String> labels, List<String> levels) {
        PreparedView view = data.views().get(index);
        int width = levels.size();
        double[] indicators = new double[labels.size() * width];
        Arrays.setAll(indicators, at -> labels.get(at / width).equals(levels.get(at % width)) ? 1 : 0);
        boolean[] lacks = new boolean[view.size()];
        OneView.pass(data, index, false, Operand.of(indicators, width, Operand.Wanted.GRAM), (strip, d) -> {
            double[] gram = strip.gram(d);
            lacks[d] = IntStream.range(0, width).anyMatch(level -> gram[level * (width + 1)] < 0.5);
        });
        return IntStream.range(0, lacks.length)
                .filter(d -> lacks[d])
                .mapToObj(view::feature)
                .toList();
    }
}
