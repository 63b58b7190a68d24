package org.ngfa.core.internal.inference.tile;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Draws;

/** An {@link Expansion} as the tiles need it, for a whole view or a rectangle of it. */
public final class EntryOperand implements Serializable {
    private static final long serialVersionUID = 1L;

    final Axis axis;
    final EntryLayout layout;
    final EntryLikelihood likelihood;
    final long seed;

    /** The columns of which η is the product. */
    final int rank;

    private final Band samples;
    private final Band features;

    /** The panels of consecutive strips, the first of which is number {@code first} of the view. */
    private record Band(int first, List<EntryPanel> panels) implements Serializable {
        Band slice(int from, int to) {
            return new Band(first + from, new ArrayList<>(panels.subList(from, Math.min(to, panels.size()))));
        }
    }

    private EntryOperand(
            Axis axis,
            EntryLayout layout,
            EntryLikelihood likelihood,
            long seed,
            int rank,
            Band samples,
            Band features) {
        this.axis = axis;
        this.layout = layout;
        this.likelihood = likelihood;
        this.seed = seed;
        this.rank = rank;
        this.samples = samples;
        this.features = features;
    }

    static EntryOperand of(
            Operand operand, Expansion expansion, Axis axis, BitSet heavy, ViewOutline view, Workers workers) {
        EntryPanels panels = new EntryPanels(operand, expansion, axis, heavy, view);
        return new EntryOperand(
                axis,
                panels.layout(),
                expansion.likelihood(),
                expansion.seed(),
                expansion.scores().width(),
                new Band(0, panels.along(Axis.SAMPLES, Function.identity(), workers)),
                new Band(0, panels.along(Axis.FEATURES, Function.identity(), workers)));
    }

    /** What a rectangle of the view needs, given as ranges of strips. Its strips are then numbered from 0. */
    public EntryOperand slice(int firstSampleStrip, int endSampleStrip, int firstFeatureStrip, int endFeatureStrip) {
        return new EntryOperand(
                axis,
                layout,
                likelihood,
                seed,
                rank,
                samples.slice(firstSampleStrip, endSampleStrip),
                features.slice(firstFeatureStrip, endFeatureStrip));
    }

    /** The sums of one strip over its tiles from {@code firstTile} to before {@code endTile}, or to the last. */
    public PartialSums sum(TiledView view, int strip, int firstTile, int endTile, Kernels kernels) {
        return new EntryScan(this, view, strip, kernels).over(firstTile, Math.min(endTile, view.strips(axis.other())));
    }

    /** What it costs to send this. */
    public long bytes() {
        return Stream.concat(samples.panels().stream(), features.panels().stream())
                .mapToLong(EntryPanel::bytes)
                .sum();
    }

    /** The memory that the sums of one line take. */
    public long bytesPerLine() {
        return Double.BYTES * (layout.stride() + 1L);
    }

    EntryPanel panel(Axis along, int strip) {
        return (along == Axis.SAMPLES ? samples : features).panels().get(strip);
    }

    /** A tile's generator depends on its place in the whole view alone. */
    RandomGenerator random(int sampleStrip, int featureStrip) {
        return Draws.stream(seed, samples.first() + sampleStrip, features.first() + featureStrip);
    }
}
