package org.ngfa.core.internal.analysis.screening;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.internal.numerics.algebra.Workers;

/**
 * Finds strongly correlated features without correlating all pairs. Each feature is kept on at most 256 samples, with
 * the signs of a random rotation of its values. Two features differ in a share of those bits that estimates the angle
 * between them (SimHash, Charikar 2002). Features are numbered through all the views given.
 */
final class FeatureSketch {
    private static final int SIZE = 256;
    private static final int WORDS = SIZE / Long.SIZE;

    /** Of the first 128 bits, a correlation of 0.85 is expected to flip 23, and one of 0 half. */
    private static final int MAYBE_CLOSE = 33;

    private static final int CLOSE = 18;

    /** A feature with this many close ones is part of a strong factor, and no group of copies stands out. */
    private static final int CROWD = 100;

    private static final double[] SIGNS = new SplittableRandom(0)
            .ints(SIZE, 0, 2)
            .mapToDouble(bit -> 2 * bit - 1)
            .toArray();

    /** Standardised; NaN where missing, and throughout for a constant feature. */
    private final float[][] values;

    private final long[] bits;

    FeatureSketch(Dataset data, List<Integer> views, Workers workers) {
        int samples = data.samples().size();
        int rows = Math.min(samples, SIZE);
        values = views.stream()
                .flatMap(m -> workers
                        .map(data.views().get(m).features().size(), d -> {
                            double[] column = new double[rows];
                            Arrays.setAll(column, i -> data.get(m, (int) ((long) i * samples / rows), d));
                            return standardised(column);
                        })
                        .stream())
                .toArray(float[][]::new);
        bits = new long[values.length * WORDS];
        workers.run(values.length, this::hash);
    }

    /** Whether another of the features from {@code from} to before {@code to} may be a copy of this one. */
    boolean mayHaveCopy(int feature, int from, int to) {
        long first = bits[feature * WORDS];
        long second = bits[feature * WORDS + 1];
        int maybe = 0;
        int close = 0;
        for (int at = from * WORDS; at < to * WORDS && close <= CROWD; at += WORDS) {
            int flipped = Long.bitCount(first ^ bits[at]) + Long.bitCount(second ^ bits[at + 1]);
            int distance = Math.min(flipped, 2 * Long.SIZE - flipped);
            if (distance <= MAYBE_CLOSE) {
                maybe++;
                close += distance <= CLOSE ? 1 : 0;
            }
        }
        return maybe > 1 && close <= CROWD;
    }

    int features() {
        return values.length;
    }

    /** The {@code count} other features of a range whose bits are most like this one's or their opposite. */
    int[] nearest(int feature, int count, int from, int to) {
        long[] best = new long[count];
        Arrays.fill(best, Long.MAX_VALUE);
        long[] own = Arrays.copyOfRange(bits, feature * WORDS, (feature + 1) * WORDS);
        long farthest = SIZE;
        for (int other = from; other < to; other++) {
            int at = other * WORDS;
            int flipped = Long.bitCount(own[0] ^ bits[at])
                    + Long.bitCount(own[1] ^ bits[at + 1])
                    + Long.bitCount(own[2] ^ bits[at + 2])
                    + Long.bitCount(own[3] ^ bits[at + 3]);
            int distance = SIZE / 2 - Math.abs(flipped - SIZE / 2);
            if (distance < farthest && other != feature) {
                long key = (long) distance << Integer.SIZE | other;
                int place = -Arrays.binarySearch(best, key) - 1;
                System.arraycopy(best, place, best, place + 1, count - 1 - place);
                best[place] = key;
                farthest = best[count - 1] >> Integer.SIZE;
            }
        }
        return Arrays.stream(best)
                .filter(key -> key < Long.MAX_VALUE)
                .mapToInt(key -> (int) key)
                .toArray();
    }

    /** Two features over the samples that have both. */
    PairMoments pair(int first, int second) {
        return PairMoments.of(values[first].length, i -> values[first][i], i -> values[second][i]);
    }

    int observed(int feature) {
        return (int) IntStream.range(0, values[feature].length)
                .filter(i -> !Float.isNaN(values[feature][i]))
                .count();
    }

    /** Not if one value takes up half of the samples: such features, 0/1 ones among them, agree by chance. */
    boolean isContinuous(int feature) {
        float[] sorted = values[feature].clone();
        Arrays.sort(sorted);
        int count = observed(feature);
        int half = (count + 1) / 2;
        return count > 0 && IntStream.rangeClosed(0, count - half).allMatch(i -> sorted[i] < sorted[i + half - 1]);
    }

    private static float[] standardised(double[] column) {
        int count = 0;
        double mean = 0;
        double squares = 0;
        for (double value : column) {
            if (!Double.isNaN(value)) {
                double step = value - mean;
                mean += step / ++count;
                squares += step * (value - mean);
            }
        }
        double spread = Math.sqrt(squares / count);
        float[] scaled = new float[column.length];
        for (int i = 0; i < column.length; i++) {
            scaled[i] = spread > 0 ? (float) ((column[i] - mean) / spread) : Float.NaN;
        }
        return scaled;
    }

    /** Random signs and then a Walsh-Hadamard transform rotate in 8 steps for each value. */
    private void hash(int feature) {
        double[] rotated = new double[SIZE];
        for (int i = 0; i < values[feature].length; i++) {
            rotated[i] = Float.isNaN(values[feature][i]) ? 0 : SIGNS[i] * values[feature][i];
        }
        for (int span = 1; span < SIZE; span *= 2) {
            for (int start = 0; start < SIZE; start += 2 * span) {
                for (int i = start; i < start + span; i++) {
                    double sum = rotated[i] + rotated[i + span];
                    rotated[i + span] = rotated[i] - rotated[i + span];
                    rotated[i] = sum;
                }
            }
        }
        for (int i = 0; i < SIZE; i++) {
            bits[feature * WORDS + i / Long.SIZE] |= rotated[i] > 0 ? 1L << (i % Long.SIZE) : 0;
        }
    }
}
