package org.ngfa.core.internal.inference.tile;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.numerics.algebra.Workers;

/** Makes the panels of an expansion for a pass in which the lines of {@code axis} get sums. */
record EntryPanels(Operand operand, Expansion expansion, Axis axis, BitSet heavy, ViewOutline view) {
    EntryLayout layout() {
        boolean wantsParameters = axis == Axis.FEATURES && expansion.kind() != Expansion.Kind.GRADIENT;
        return new EntryLayout(
                expansion.kind(),
                operand.width(),
                wantsParameters ? expansion.likelihood().startParameters().size() : 0);
    }

    /** One for each strip along an axis, in the form in which it is kept. */
    <P> List<P> along(Axis strips, Function<EntryPanel, P> kept, Workers workers) {
        int all = strips == Axis.SAMPLES ? view.samples() : view.features();
        EntryLayout layout = layout();
        return workers.map((all + TiledView.SIDE - 1) / TiledView.SIDE, strip -> {
            int from = strip * TiledView.SIDE;
            int lines = Math.min(TiledView.SIDE, all - from);
            EntryPanel panel = strips == Axis.SAMPLES
                    ? EntryPanel.ofSamples(expansion, from, lines, view.present())
                    : EntryPanel.ofFeatures(expansion, from, lines, view);
            return kept.apply(strips == axis ? panel : panel.summedOver(operand, layout, heavy, from, lines));
        });
    }
}
