package org.ngfa.core.internal.inference.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.likelihood.Entries;

/** One strip's way through its tiles under an expansion. A tile's η, gradients and weights exist only in the cache. */
final class EntryScan {
    private static final int AREA = TiledView.SIDE * TiledView.SIDE;
    private static final int EXACT_BINS = 32;

    /** Copying these is faster than filling. */
    private static final double[] ZEROS = new double[AREA];

    /** Kept from strip to strip, since fresh arrays are not in the cache. */
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    private static final class Scratch {
        final Entries entries = new Entries(AREA);

        /** The bounds, slopes and curvatures of tiles of one shape, added place by place, which vectorises. */
        final List<double[]> totals = new ArrayList<>();

        final double[] heavyWeights = new double[AREA];
        private double[] triangles = new double[0];

        double[] triangles(int length) {
            triangles = triangles.length < length ? new double[length] : triangles;
            return triangles;
        }
    }

    private final EntryOperand operand;
    private final EntryLayout layout;
    private final TiledView view;
    private final int strip;
    private final boolean bySample;
    private final Kernels kernels;
    private final Scratch scratch = SCRATCH.get();
    private final Entries entries = scratch.entries;

    private final PartialSums sums;
    private final double[] gradients;
    private final double[] moments;
    private final double[] triangles;

    /** The weights of heavy rows from several tiles and their triangles, gathered to make one product worth its while. */
    private final double[] heavyWeights;

    private final double[] heavyTriangles;
    private int gathered;
    private int rows;
    private int columns;

    EntryScan(EntryOperand operand, TiledView view, int strip, Kernels kernels) {
        this.operand = operand;
        this.layout = operand.layout;
        this.view = view;
        this.strip = strip;
        this.bySample = operand.axis == Axis.SAMPLES;
        this.kernels = kernels;
        while (scratch.totals.size() < layout.totals()) {
            scratch.totals.add(new double[AREA]);
        }
        this.sums = new PartialSums(view.lines(operand.axis, strip), layout.stride());
        this.gradients = new double[Kernels.padded(sums.lines) * layout.gradients()];
        this.moments = new double[Kernels.padded(sums.lines) * layout.moments()];
        this.triangles = new double[Kernels.padded(sums.lines) * layout.triangle()];
        this.heavyWeights = scratch.heavyWeights;
        this.heavyTriangles = scratch.triangles(TiledView.SIDE * layout.triangle());
    }

    PartialSums over(int firstTile, int endTile) {
        for (int along = firstTile; along < endTile; along++) {
            int sampleStrip = bySample ? strip : along;
            int featureStrip = bySample ? along : strip;
            reshape(view.lines(Axis.SAMPLES, sampleStrip), view.lines(Axis.FEATURES, featureStrip));
            view.copyTile(sampleStrip, featureStrip, entries.values());
            if (layout.kind() == Expansion.Kind.HISTOGRAM) {
                count();
            } else {
                expand(sampleStrip, featureStrip, bySample || along == firstTile);
                add(operand.panel(operand.axis.other(), along).summed());
            }
        }
        reshape(0, 0);
        addGathered();
        for (int line = 0; line < sums.lines; line++) {
            int at = line * sums.stride;
            System.arraycopy(gradients, line * layout.gradients(), sums.products, at, layout.gradients());
            System.arraycopy(
                    moments, line * layout.moments(), sums.products, at + layout.gradients(), layout.moments());
            System.arraycopy(
                    triangles,
                    line * layout.triangle(),
                    sums.products,
                    at + layout.gradients() + layout.moments(),
                    layout.triangle());
        }
        return sums;
    }

    private void expand(int sampleStrip, int featureStrip, boolean newParameters) {
        EntryPanel samples = operand.panel(Axis.SAMPLES, sampleStrip);
        EntryPanel features = operand.panel(Axis.FEATURES, featureStrip);
        int stride = Kernels.padded(columns);
        product(samples.means(), operand.rank, features.means(), entries.means());
        product(
                samples.spreads(),
                samples.spreads().length == 0 ? 0 : 2 * operand.rank,
                features.spreads(),
                entries.variances());
        for (int row = 0; newParameters && row < rows; row++) {
            System.arraycopy(features.parameters(), 0, entries.parameters(), row * stride, stride);
            System.arraycopy(features.parameters(), stride, entries.logParameters(), row * stride, stride);
        }
        entries.use(rows * stride, layout.parameters() > 0);
        entries.belongTo(features.features());
        Tile tile = view.tile(sampleStrip, featureStrip);
        boolean readsGaps = operand.likelihood.readsMissing();
        if (readsGaps && tile.hasGaps()) {
            forEntries(row -> tile.gaps(Axis.SAMPLES, row), at -> entries.values()[at] = Double.NaN);
        }
        operand.likelihood.expand(entries);
        if (layout.kind() == Expansion.Kind.DRAWN) {
            operand.likelihood.augment(entries, operand.random(sampleStrip, featureStrip));
        }
        if (samples.absent() != 0 || (tile.hasGaps() && !readsGaps)) {
            long all = -1L >>> (Long.SIZE - columns);
            forEntries(
                    row -> (samples.absent() >>> row & 1) == 1 ? all : readsGaps ? 0 : tile.gaps(Axis.SAMPLES, row),
                    this::ignore);
        }
    }

    private void product(double[] ofSamples, int steps, double[] ofFeatures, double[] out) {
        int stride = Kernels.padded(columns);
        int lines = Kernels.padded(rows);
        System.arraycopy(ZEROS, 0, out, 0, lines * stride);
        kernels.multiplyAdd(ofSamples, 1, lines, lines, steps, ofFeatures, 0, stride, out);
    }

    /** Visits the entries of the tile whose bits are set in their row's mask. */
    private void forEntries(IntToLongFunction masks, IntConsumer visit) {
        int stride = Kernels.padded(columns);
        for (int row = 0; row < rows; row++) {
            for (long mask = masks.applyAsLong(row); mask != 0; mask &= mask - 1) {
                visit.accept(row * stride + Long.numberOfTrailingZeros(mask));
            }
        }
    }

    private void ignore(int entry) {
        entries.gradients()[entry] = 0;
        entries.weights()[entry] = 0;
        for (int t = 0; t < layout.totals(); t++) {
            terms(t)[entry] = 0;
        }
    }

    /** The entries' terms of one of the layout's totals. */
    private double[] terms(int total) {
        return total == 0
                ? entries.bounds()
                : total % 2 == 1 ? entries.slopes(total / 2) : entries.curvatures(total / 2 - 1);
    }

    private void add(EntryPanel.Multiplicands summed) {
        int stride = Kernels.padded(columns);
        int lines = Kernels.padded(sums.lines);
        int lineStep = bySample ? stride : 1;
        int step = bySample ? 1 : stride;
        int steps = bySample ? columns : rows;
        kernels.multiplyAdd(
                entries.gradients(),
                lineStep,
                step,
                lines,
                steps,
                summed.gradients(),
                0,
                layout.gradients(),
                gradients);
        kernels.multiplyAdd(
                entries.weights(), lineStep, step, lines, steps, summed.moments(), 0, layout.moments(), moments);
        gather(summed, lineStep, step);
        for (int t = 0; t < layout.totals(); t++) {
            accumulate(terms(t), scratch.totals.get(t), entries.size());
        }
    }

    private void gather(EntryPanel.Multiplicands summed, int lineStep, int step) {
        int[] heavy = summed.heavy();
        if (gathered + heavy.length > TiledView.SIDE) {
            addGathered();
        }
        double[] weights = entries.weights();
        for (int h = 0; h < heavy.length; h++) {
            for (int line = 0; line < sums.lines; line++) {
                heavyWeights[(gathered + h) * TiledView.SIDE + line] = weights[line * lineStep + heavy[h] * step];
            }
        }
        System.arraycopy(
                summed.triangles(), 0, heavyTriangles, gathered * layout.triangle(), summed.triangles().length);
        gathered += heavy.length;
    }

    private void addGathered() {
        kernels.multiplyAdd(
                heavyWeights,
                1,
                TiledView.SIDE,
                Kernels.padded(sums.lines),
                gathered,
                heavyTriangles,
                0,
                layout.triangle(),
                triangles);
        gathered = 0;
    }

    private static void accumulate(double[] terms, double[] totals, int size) {
        for (int i = 0; i < size; i++) {
            totals[i] += terms[i];
        }
    }

    /** Before tiles of another shape, the totals so far go to their lines. */
    private void reshape(int newRows, int newColumns) {
        if (newRows == rows && newColumns == columns) {
            return;
        }
        int stride = Kernels.padded(columns);
        for (int t = 0; t < layout.totals() && layout.kind() != Expansion.Kind.HISTOGRAM; t++) {
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < columns; column++) {
                    sums.products[((bySample ? row : column) + 1) * sums.stride - layout.totals() + t] +=
                            scratch.totals.get(t)[row * stride + column];
                }
            }
            Arrays.fill(scratch.totals.get(t), 0, newRows * Kernels.padded(newColumns), 0);
        }
        rows = newRows;
        columns = newColumns;
    }

    private void count() {
        int stride = Kernels.padded(columns);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                double value = entries.values()[row * stride + column];
                if (value > 0) {
                    int at = (bySample ? row : column) * sums.stride + 2 * bin(value);
                    sums.products[at]++;
                    sums.products[at + 1] += value;
                }
            }
        }
    }

    /** The exponent and the first four bits of the fraction number the sixteenths of each octave, from 1/16 on. */
    private static int bin(double value) {
        long sixteenths = (Double.doubleToRawLongBits(value) - Double.doubleToRawLongBits(2.0 / EXACT_BINS)) >> 48;
        return (int) Math.max(0, Math.min(sixteenths, Expansion.BINS - 1));
    }
}
