package org.ngfa.core.internal.analysis.predict;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Series;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * What a model keeps of each feature for its view's entry likelihood: the parameters, in the model's units, and the range of the values.
 *
 * @param names all features of the view
 * @param scales 0 for a feature that took no part
 * @param parameters a row for each parameter
 * @param least empty in a model of release 1.1.0 or before, as is {@code largest}
 */
public record StoredFeatures(List<String> names, Series scales, List<Series> parameters, Series least, Series largest) {
    public static final String LEAST = "least";
    public static final String LARGEST = "largest";

    /** The name under which a parameter is stored. */
    public static String key(int parameter) {
        return parameter == 0 ? "parameter" : "parameter-" + (parameter + 1);
    }

    /** Reads them from the stored series, which {@code stored} gives by name, or empty. */
    public static StoredFeatures read(List<String> names, Series scales, Function<String, Series> stored) {
        List<Series> parameters = IntStream.iterate(0, p -> p + 1)
                .mapToObj(p -> stored.apply(key(p)))
                .takeWhile(values -> values.size() > 0)
                .toList();
        return new StoredFeatures(names, scales, parameters, stored.apply(LEAST), stored.apply(LARGEST));
    }

    /** Whether they are one for each feature, and enough for this likelihood. */
    public boolean suit(EntryLikelihood likelihood) {
        return parameters.size() >= likelihood.startParameters().size()
                && Stream.concat(parameters.stream(), Stream.of(least, largest))
                        .allMatch(values -> values.size() == 0 || values.size() == names.size());
    }

    /** A feature whose values in the model's units are counted from {@code centre}. One that took no part gets parameters of 1. */
    public EntryFeature get(int feature, double centre) {
        boolean kept = scales.get(feature) > 0;
        return new EntryFeature(
                        names.get(feature),
                        centre,
                        kept ? 1 / scales.get(feature) : 1,
                        least.size() == 0 ? Double.NaN : least.get(feature),
                        largest.size() == 0 ? Double.NaN : largest.get(feature))
                .withParameters(parameters.stream()
                        .mapToDouble(values -> kept ? values.get(feature) : 1)
                        .toArray());
    }
}
