package org.ngfa.io.table.internal.omics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.io.table.internal.hdf5.Hdf5Values;

/** A column of a data frame, of labels or of numbers. */
sealed interface FrameColumn {
    static FrameColumn of(Hdf5Values values) {
        return values.isText() ? new Labels(values.texts()) : new Numbers(values.numbers());
    }

    /** The labels that these codes count from 0; any other code is a missing value. */
    static FrameColumn categorical(double[] codes, List<String> categories) {
        return new Labels(Arrays.stream(codes)
                .mapToObj(code -> code >= 0 && code < categories.size() ? categories.get((int) code) : "")
                .toList());
    }

    int size();

    /** The values, if they are numbers, or TRUE and FALSE as 1 and 0. */
    Optional<double[]> numbers();

    /** This column with no value wherever the mask is not 0. */
    FrameColumn masked(double[] mask);

    /** The annotations with this column, whose values are those of the samples in turn. */
    Annotations addTo(Annotations annotations, String name, List<String> samples);

    /** A missing label is empty. */
    record Labels(List<String> values) implements FrameColumn {
        @Override
        public int size() {
            return values.size();
        }

        @Override
        public Optional<double[]> numbers() {
            Map<String, Double> truths = Map.of("TRUE", 1.0, "FALSE", 0.0, "", Double.NaN);
            return truths.keySet().containsAll(values)
                    ? Optional.of(values.stream().mapToDouble(truths::get).toArray())
                    : Optional.empty();
        }

        @Override
        public FrameColumn masked(double[] mask) {
            return new Labels(IntStream.range(0, size())
                    .mapToObj(i -> mask[i] == 0 ? values.get(i) : "")
                    .toList());
        }

        @Override
        public Annotations addTo(Annotations annotations, String name, List<String> samples) {
            Map<String, String> bySample = new HashMap<>();
            IntStream.range(0, size())
                    .filter(i -> !values.get(i).isEmpty())
                    .forEach(i -> bySample.put(samples.get(i), values.get(i)));
            return annotations.withLabels(name, bySample);
        }
    }

    /** A missing number is NaN. */
    @SuppressWarnings("ArrayRecordComponent")
    record Numbers(double[] values) implements FrameColumn {
        @Override
        public int size() {
            return values.length;
        }

        @Override
        public Optional<double[]> numbers() {
            return Optional.of(values);
        }

        @Override
        public FrameColumn masked(double[] mask) {
            return new Numbers(IntStream.range(0, size())
                    .mapToDouble(i -> mask[i] == 0 ? values[i] : Double.NaN)
                    .toArray());
        }

        @Override
        public Annotations addTo(Annotations annotations, String name, List<String> samples) {
            Map<String, Double> bySample = new HashMap<>();
            IntStream.range(0, size()).forEach(i -> bySample.put(samples.get(i), values[i]));
            return annotations.withNumbers(name, bySample);
        }
    }
}
