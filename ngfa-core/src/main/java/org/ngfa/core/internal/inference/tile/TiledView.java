package org.ngfa.core.internal.inference.tile;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/**
 * A scaled view, or a rectangle of one, in square tiles that fit the first-level cache. A missing entry is 0 in the
 * products, and its share of the Gram matrix is summed apart so that it can be taken out: it has weight 0.
 */
public final class TiledView implements Serializable {
    /** The side of a tile, and so the lines in a strip; a line's missing entries in a tile fit one {@code long}. */
    public static final int SIDE = Long.SIZE;

    private static final long serialVersionUID = 1L;
    static final int TILES_PER_PANEL = Panel.ROWS / SIDE;

    private final int samples;
    private final int features;

    /** Null if the tiles hold the entries. Only such a view can be sent to another JVM. */
    private final transient @Nullable Cells cells;

    @SuppressWarnings("serial") // An ArrayList.
    private final List<Tile> tiles;

    private final boolean gaps;

    /** The source of a view's scaled entries. */
    @FunctionalInterface
    public interface Cells {
        /** Writes {@code count} entries of a sample: NaN where one is missing, and all 0 if the sample is absent. */
        void read(int sample, int firstFeature, int count, double[] target, int offset);
    }

    /**
     * With {@code copy} the tiles hold the entries; without, every pass reads them anew, which takes no memory. With
     * {@code zeros}, what a zero of each feature is once scaled, tiles that hold little else are kept sparse.
     */
    public TiledView(int samples, int features, Cells cells, boolean copy, double @Nullable [] zeros, Workers workers) {
        this.samples = samples;
        this.features = features;
        this.cells = copy ? null : cells;
        int across = strips(Axis.FEATURES);
        List<double[]> usual = IntStream.range(0, zeros == null ? 0 : across)
                .mapToObj(strip -> Arrays.copyOfRange(
                        Objects.requireNonNull(zeros), strip * SIDE, strip * SIDE + lines(Axis.FEATURES, strip)))
                .toList();
        this.tiles = workers.map(strips(Axis.SAMPLES) * across, index -> {
            int rows = lines(Axis.SAMPLES, index / across);
            int columns = lines(Axis.FEATURES, index % across);
            double[] values = new double[Kernels.padded(rows) * Kernels.padded(columns)];
            read(cells, index / across, index % across, values);
            return new Tile(values, rows, columns, copy, usual.isEmpty() ? null : usual.get(index % across));
        });
        this.gaps = tiles.stream().anyMatch(Tile::hasGaps);
    }

    /** The number of lines along an axis. */
    public int size(Axis axis) {
        return axis == Axis.SAMPLES ? samples : features;
    }

    /** The number of strips along an axis. */
    public int strips(Axis axis) {
        return (size(axis) + SIDE - 1) / SIDE;
    }

    /** Whether a sample that is present lacks an entry. */
    public boolean hasGaps() {
        return gaps;
    }

    /**
     * The sums of one strip of {@code axis} over consecutive panels, the first of which is number {@code first}. A line
     * that lacks up to {@code mostListed} values gets a list of those instead of their sums, which suits one panel only.
     */
    public PartialSums sum(
            Axis axis,
            int strip,
            List<Panel> panels,
            int first,
            Operand.Wanted wanted,
            double sharedWeight,
            int mostListed,
            Kernels kernels) {
        Pass pass = new Pass(axis, strip, panels.get(0).stride, mostListed, kernels);
        int otherStrips = strips(pass.other);
        for (int p = 0; p < panels.size(); p++) {
            int from = (first + p) * TILES_PER_PANEL;
            int to = Math.min(from + TILES_PER_PANEL, otherStrips);
            for (int along = from; along < to; along++) {
                pass.multiply(along, panels.get(p), wanted == Operand.Wanted.SQUARES, sharedWeight);
            }
            if (gaps && wanted != Operand.Wanted.PRODUCTS) {
                pass.gatherGaps(from, to, panels.get(p));
            }
        }
        return pass.sums;
    }

    /** One sample's entries, with NaN where one is missing. */
    public double[] row(int sample) {
        double[] row = new double[features];
        for (int strip = 0; strip < strips(Axis.FEATURES); strip++) {
            Tile tile = tile(sample / SIDE, strip);
            int columns = lines(Axis.FEATURES, strip);
            if (cells != null) {
                cells.read(sample, strip * SIDE, columns, row, strip * SIDE);
            } else {
                tile.copyRow(sample % SIDE, columns, row, strip * SIDE);
            }
        }
        return row;
    }

    Tile tile(int sampleStrip, int featureStrip) {
        return tiles.get(sampleStrip * strips(Axis.FEATURES) + featureStrip);
    }

    /** Writes a tile's padded values, with 0 where one is missing. */
    void copyTile(int sampleStrip, int featureStrip, double[] target) {
        Tile tile = tile(sampleStrip, featureStrip);
        if (tile.cells != null) {
            System.arraycopy(tile.cells, 0, target, 0, tile.cells.length);
        } else if (tile.sparse != null) {
            tile.sparse.copyTo(target);
        } else if (tile.counts != null) {
            widen(tile.counts, target);
        } else {
            Arrays.fill(target, 0);
            read(Objects.requireNonNull(cells), sampleStrip, featureStrip, target);
            for (int i = 0; tile.hasGaps() && i < target.length; i++) {
                target[i] = Double.isNaN(target[i]) ? 0 : target[i];
            }
        }
    }

    private static void widen(char[] counts, double[] target) {
        for (int i = 0; i < counts.length; i++) {
            target[i] = counts[i];
        }
    }

    int lines(Axis axis, int strip) {
        return Math.min(SIDE, size(axis) - strip * SIDE);
    }

    private void read(Cells source, int sampleStrip, int featureStrip, double[] target) {
        int columns = lines(Axis.FEATURES, featureStrip);
        int rows = lines(Axis.SAMPLES, sampleStrip);
        for (int n = 0; n < rows; n++) {
            source.read(sampleStrip * SIDE + n, featureStrip * SIDE, columns, target, n * Kernels.padded(columns));
        }
    }

    /** One strip's way through its tiles. */
    private final class Pass {
        private final Axis axis;
        private final Axis other;
        private final int strip;
        private final int mostListed;
        private final Kernels kernels;
        private final PartialSums sums;
        private double[] scratch = new double[0];

        /** Stored only so that the compiler keeps {@link #fetch}. */
        @SuppressWarnings("UnusedVariable")
        private double fetched;

        Pass(Axis axis, int strip, int stride, int mostListed, Kernels kernels) {
            this.mostListed = mostListed;
            this.axis = axis;
            this.other = axis.other();
            this.strip = strip;
            this.kernels = kernels;
            this.sums = new PartialSums(lines(axis, strip), stride);
        }

        void multiply(int along, Panel panel, boolean squares, double sharedWeight) {
            Tile tile = tile(along);
            int row = along % TILES_PER_PANEL * SIDE;
            if (tile.sparse != null) {
                tile.sparse.multiplyAdd(axis, panel, row, kernels, sums.products);
                if (squares) {
                    tile.sparse.addSquares(axis, panel.weights, row, sums.squares);
                }
                return;
            }
            double[] values = tile.cells != null ? tile.cells : reread(along);

            int paddedLines = Kernels.padded(sums.lines);
            int steps = Kernels.padded(lines(other, along));
            int lineStep = axis == Axis.SAMPLES ? steps : 1;
            int step = axis == Axis.SAMPLES ? 1 : paddedLines;
            if (squares && Double.isNaN(sharedWeight)) {
                kernels.addSquares(values, lineStep, step, paddedLines, steps, panel.weights, row, sums.squares);
            } else {
                fetched += fetch(values);
                double[] known = tile.squares(axis);
                for (int line = 0; squares && line < known.length; line++) {
                    sums.squares[line] += sharedWeight * known[line];
                }
            }
            kernels.multiplyAdd(
                    values, lineStep, step, paddedLines, steps, panel.weighted, row, panel.stride, sums.products);
        }

        void gatherGaps(int from, int to, Panel panel) {
            int stride = panel.stride;
            int[] offsets = new int[(to - from) * SIDE];
            for (int line = 0; line < sums.lines; line++) {
                int count = 0;
                for (int along = from; along < to; along++) {
                    for (long bits = tile(along).gaps(axis, line); bits != 0; bits &= bits - 1) {
                        offsets[count++] = ((along - from) * SIDE + Long.numberOfTrailingZeros(bits)) * stride;
                    }
                }
                if (count > mostListed) {
                    panel.addOuterProducts(offsets, count, kernels, sums.gapsOf(line));
                } else if (count > 0) {
                    sums.listed[line] = Arrays.copyOf(offsets, count);
                }
            }
        }

        /**
         * Reads an entry of each cache line in order, which memory serves twice as fast as the product's strides. Summing
         * the squares has the same effect.
         */
        private static double fetch(double[] values) {
            double even = 0;
            double odd = 0;
            for (int i = 0; i < values.length; i += 2 * Kernels.BLOCK) {
                even += values[i];
                odd += values[i + Kernels.BLOCK];
            }
            return even + odd;
        }

        private Tile tile(int along) {
            return axis == Axis.SAMPLES ? TiledView.this.tile(strip, along) : TiledView.this.tile(along, strip);
        }

        private double[] reread(int along) {
            if (scratch.length == 0) {
                scratch = new double[SIDE * SIDE];
            }
            copyTile(axis == Axis.SAMPLES ? strip : along, axis == Axis.SAMPLES ? along : strip, scratch);
            return scratch;
        }
    }
}
