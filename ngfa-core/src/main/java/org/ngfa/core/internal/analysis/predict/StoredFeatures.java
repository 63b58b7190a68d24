package org.ngfa.core.internal.analysis.predict;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/** What a model keeps of each feature for its view's entry likelihood: the parameters, in the model's units, and the range of the values. */
public final class StoredFeatures {
    public static final String LEAST = "least";
    public static final String LARGEST = "largest";

    private final List<String> names;

    /** 0 for a feature that took no part. */
    final double[] scales;

    private final List<double[]> parameters;

    /** Empty in a model of release 1.1.0 or before, as is {@link #largest}. */
    private final double[] least;

    private final double[] largest;

    /** {@code stored} gives the model's numbers of a name, one for each feature, or none. */
    public StoredFeatures(List<String> names, double[] scales, Function<String, double[]> stored) {
        this.names = names;
        this.scales = scales;
        this.parameters = IntStream.iterate(0, p -> p + 1)
                .mapToObj(p -> stored.apply(key(p)))
                .takeWhile(values -> values.length > 0)
                .toList();
        this.least = stored.apply(LEAST);
        this.largest = stored.apply(LARGEST);
    }

    /** The name under which a parameter is stored. */
    public static String key(int parameter) {
        return parameter == 0 ? "parameter" : "parameter-" + (parameter + 1);
    }

    /** Whether they are one for each feature, and enough for this likelihood. */
    public boolean suit(EntryLikelihood likelihood) {
        return parameters.size() >= likelihood.startParameters().size()
                && Stream.concat(parameters.stream(), Stream.of(least, largest))
                        .allMatch(values -> values.length == 0 || values.length == names.size());
    }

    /** A feature whose values in the model's units are counted from {@code centre}. One that took no part gets parameters of 1. */
    public EntryFeature get(int feature, double centre) {
        boolean kept = scales[feature] > 0;
        return new EntryFeature(
                        names.get(feature),
                        centre,
                        kept ? 1 / scales[feature] : 1,
                        least.length == 0 ? Double.NaN : least[feature],
                        largest.length == 0 ? Double.NaN : largest[feature])
                .withParameters(parameters.stream()
                        .mapToDouble(values -> kept ? values[feature] : 1)
                        .toArray());
    }
}
