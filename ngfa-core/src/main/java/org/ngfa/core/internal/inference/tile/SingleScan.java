package org.ngfa.core.internal.inference.tile;

import java.util.Arrays;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.internal.inference.tile.SinglePass.SinglePanel;
import org.ngfa.core.internal.model.entries.SingleEntries;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.internal.numerics.kernel.SingleKernels;

/** An {@link EntryScan} in single precision. Its sums run over a few hundred entries at most before they go into doubles. */
final class SingleScan {
    private static final int SIDE = TiledView.SIDE;
    private static final int AREA = SIDE * SIDE;

    /** Copying these is faster than filling. */
    private static final float[] ZEROS = new float[AREA];

    /** Kept from strip to strip, since fresh arrays are not in the cache. */
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    private static final class Scratch {
        final SingleEntries entries = new SingleEntries(AREA);
        final double[] values = new double[AREA];
        final float[] heavyWeights = new float[AREA];
    }

    private final SinglePass pass;
    private final EntryLayout layout;
    private final TiledView view;
    private final int strip;
    private final boolean bySample;
    private final SingleKernels kernels;
    private final Scratch scratch = SCRATCH.get();
    private final SingleEntries entries = scratch.entries;
    private final PartialSums sums;
    private final int lines;
    private final float[] gradients;
    private final float[] moments;
    private final float[] triangles;
    private final float[] heavyTriangles;

    /** The bounds, slopes and curvatures of tiles of one shape, added place by place. */
    private final float[][] totals;

    private int gathered;
    private int rows;
    private int columns;

    SingleScan(SinglePass pass, TiledView view, int strip, SingleKernels kernels) {
        this.pass = pass;
        this.layout = pass.layout();
        this.view = view;
        this.strip = strip;
        this.bySample = pass.axis() == Axis.SAMPLES;
        this.kernels = kernels;
        this.sums = new PartialSums(view.lines(pass.axis(), strip), layout.stride());
        this.lines = Kernels.padded(sums.lines);
        this.gradients = new float[lines * layout.gradients()];
        this.moments = new float[lines * layout.moments()];
        this.triangles = new float[lines * layout.triangle()];
        this.heavyTriangles = new float[SIDE * layout.triangle()];
        this.totals = new float[layout.kind() == Expansion.Kind.GRADIENT ? 0 : layout.totals()][AREA];
    }

    PartialSums over(int firstTile, int endTile) {
        for (int along = firstTile; along < endTile; along++) {
            int sampleStrip = bySample ? strip : along;
            int featureStrip = bySample ? along : strip;
            boolean reshaped =
                    rows != view.lines(Axis.SAMPLES, sampleStrip) || columns != view.lines(Axis.FEATURES, featureStrip);
            if (along > firstTile && (reshaped || (along - firstTile) % (2 * TiledView.TILES_PER_PANEL) == 0)) {
                flush();
            }
            rows = view.lines(Axis.SAMPLES, sampleStrip);
            columns = view.lines(Axis.FEATURES, featureStrip);
            read(sampleStrip, featureStrip);
            expand(sampleStrip, featureStrip, bySample || along == firstTile);
            add((bySample ? pass.features() : pass.samples()).get(along));
        }
        flush();
        return sums;
    }

    private void read(int sampleStrip, int featureStrip) {
        SparseCells sparse = view.tile(sampleStrip, featureStrip).sparse;
        if (sparse != null) {
            // The usual value of a count is 0.
            System.arraycopy(ZEROS, 0, entries.values, 0, AREA);
            sparse.scatterInto(entries.values);
            return;
        }
        view.copyTile(sampleStrip, featureStrip, scratch.values);
        for (int i = 0; i < AREA; i++) {
            entries.values[i] = (float) scratch.values[i];
        }
    }

    private void expand(int sampleStrip, int featureStrip, boolean newParameters) {
        SinglePanel samples = pass.samples().get(sampleStrip);
        SinglePanel features = pass.features().get(featureStrip);
        int stride = Kernels.padded(columns);
        product(samples.means(), pass.rank(), features.means(), entries.means);
        product(
                samples.spreads(),
                samples.spreads().length == 0 ? 0 : 2 * pass.rank(),
                features.spreads(),
                entries.variances);
        for (int row = 0; newParameters && row < rows; row++) {
            System.arraycopy(features.parameters(), 0, entries.parameters, row * stride, stride);
            System.arraycopy(features.parameters(), stride, entries.logParameters, row * stride, stride);
        }
        pass.counts().expand(entries, rows * stride, layout.parameters() > 0, kernels);
        Tile tile = view.tile(sampleStrip, featureStrip);
        for (int row = 0; row < rows && (samples.absent() != 0 || tile.hasGaps()); row++) {
            long gaps =
                    (samples.absent() >>> row & 1) == 1 ? -1L >>> (Long.SIZE - columns) : tile.gaps(Axis.SAMPLES, row);
            for (; gaps != 0; gaps &= gaps - 1) {
                ignore(row * stride + Long.numberOfTrailingZeros(gaps));
            }
        }
    }

    private void product(float[] ofSamples, int steps, float[] ofFeatures, float[] out) {
        System.arraycopy(ZEROS, 0, out, 0, AREA);
        kernels.multiplyAdd(
                ofSamples,
                1,
                Kernels.padded(rows),
                Kernels.padded(rows),
                steps,
                ofFeatures,
                Kernels.padded(columns),
                out);
    }

    private void ignore(int entry) {
        entries.gradients[entry] = 0;
        entries.weights[entry] = 0;
        entries.bounds[entry] = 0;
        entries.slopes[entry] = 0;
        entries.curvatures[entry] = 0;
    }

    private void add(SinglePanel summed) {
        int stride = Kernels.padded(columns);
        int lineStep = bySample ? stride : 1;
        int step = bySample ? 1 : stride;
        int steps = bySample ? columns : rows;
        kernels.multiplyAdd(
                entries.gradients, lineStep, step, lines, steps, summed.gradients(), layout.gradients(), gradients);
        kernels.multiplyAdd(entries.weights, lineStep, step, lines, steps, summed.moments(), layout.moments(), moments);
        gather(summed, lineStep, step);
        for (int t = 0; t < totals.length; t++) {
            accumulate(
                    t == 0 ? entries.bounds : t == 1 ? entries.slopes : entries.curvatures, totals[t], rows * stride);
        }
    }

    private void gather(SinglePanel summed, int lineStep, int step) {
        int[] heavy = summed.heavy();
        if (gathered + heavy.length > SIDE) {
            addGathered();
        }
        float[] weights = entries.weights;
        float[] heavyWeights = scratch.heavyWeights;
        for (int h = 0; h < heavy.length; h++) {
            int from = heavy[h] * step;
            int to = (gathered + h) * SIDE;
            if (lineStep == 1) {
                System.arraycopy(weights, from, heavyWeights, to, sums.lines);
            }
            for (int line = 0; lineStep > 1 && line < sums.lines; line++) {
                heavyWeights[to + line] = weights[from + line * lineStep];
            }
        }
        System.arraycopy(
                summed.triangles(), 0, heavyTriangles, gathered * layout.triangle(), summed.triangles().length);
        gathered += heavy.length;
    }

    private void addGathered() {
        kernels.multiplyAdd(
                scratch.heavyWeights, 1, SIDE, lines, gathered, heavyTriangles, layout.triangle(), triangles);
        gathered = 0;
    }

    private static void accumulate(float[] terms, float[] totals, int size) {
        for (int i = 0; i < size; i++) {
            totals[i] += terms[i];
        }
    }

    /** Moves all sums so far into the doubles. */
    private void flush() {
        addGathered();
        move(gradients, layout.gradients(), 0);
        move(moments, layout.moments(), layout.gradients());
        move(triangles, layout.triangle(), layout.gradients() + layout.moments());
        int stride = Kernels.padded(columns);
        for (int t = 0; t < totals.length; t++) {
            for (int line = 0; line < sums.lines; line++) {
                double sum = 0;
                for (int i = 0; i < (bySample ? columns : rows); i++) {
                    sum += totals[t][bySample ? line * stride + i : i * stride + line];
                }
                sums.products[(line + 1) * sums.stride - layout.totals() + t] += sum;
            }
            Arrays.fill(totals[t], 0);
        }
    }

    private void move(float[] part, int width, int place) {
        for (int line = 0; line < sums.lines; line++) {
            for (int c = 0; c < width; c++) {
                sums.products[line * sums.stride + place + c] += part[line * width + c];
            }
        }
        Arrays.fill(part, 0);
    }
}
