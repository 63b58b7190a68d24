package org.ngfa.core.internal.model.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;
import org.ngfa.core.internal.analysis.predict.CovariateCoding;
import org.ngfa.core.internal.data.ordering.NaturalOrder;
import org.ngfa.core.internal.data.text.Spelling;

/**
 * One column of a design matrix: a number from the metadata, or whether a label has a certain level.
 *
 * @param source the metadata's column
 * @param level empty for a number
 * @param centre the mean over the samples that have a value
 * @param values for each sample, less the centre; 0 where a number is missing
 */
record CovariateColumn(String source, String level, double centre, Series values) {
    /** After a covariate's name, it makes labels of numbers. */
    private static final String AS_LABEL = ":label";

    /** Between a covariate's name and the level that is to be its reference. */
    private static final String AGAINST = ":against=";

    static final String UNKNOWN = CovariateCoding.UNKNOWN;

    /** More numbered levels than this are more likely a count. */
    private static final int MOST_CODES = 8;

    /** The columns of one covariate. The reference of a label has none: the level named, or else the first. */
    static List<CovariateColumn> of(String name, List<String> samples, Annotations known, List<String> warnings) {
        int suffix = name.endsWith(AS_LABEL) ? name.length() - AS_LABEL.length() : name.indexOf(AGAINST);
        boolean asLabel = suffix >= 0 && !known.columns().contains(name);
        String source = asLabel ? name.substring(0, suffix) : name;
        String reference = asLabel && name.startsWith(AGAINST, suffix) ? name.substring(suffix + AGAINST.length()) : "";
        List<String> missing = samples.stream()
                .filter(sample -> known.label(source, sample).isEmpty())
                .toList();
        if (missing.size() == samples.size()) {
            throw new InputException("Covariate '" + source + "' has no value for any sample.");
        }
        boolean numeric = !asLabel && known.isNumeric(source);
        if (!missing.isEmpty()) {
            warnings.add("Covariate '" + source + "' has no value for " + Spelling.some(missing) + ", which "
                    + (numeric ? "counts as its mean." : "counts as a level of its own, " + UNKNOWN + "."));
        }
        if (numeric) {
            double[] numbers = samples.stream()
                    .mapToDouble(sample -> known.number(source, sample))
                    .toArray();
            warnOfCodes(source, numbers, warnings);
            FarValues.in(source, samples, known)
                    .ifPresent(far -> warnings.add(far + " The covariate's effects rest on that alone."));
            return List.of(centred(source, "", numbers));
        }
        return levels(
                source,
                reference,
                samples.stream()
                        .map(sample -> known.label(source, sample).orElse(UNKNOWN))
                        .toList(),
                warnings);
    }

    /** The heading of its effects. */
    String name() {
        return level.isEmpty() ? source : source + "=" + level;
    }

    private static List<CovariateColumn> levels(
            String source, String reference, List<String> labels, List<String> warnings) {
        Map<String, Long> counts =
                labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        List<String> levels = counts.keySet().stream()
                .sorted(Comparator.comparing((String level) -> !level.equals(reference))
                        .thenComparing(UNKNOWN::equals)
                        .thenComparing(new NaturalOrder()))
                .toList();
        if (!reference.isEmpty() && !levels.contains(reference)) {
            warnings.add("Covariate '" + source + "' has no sample at '" + reference + "', so its effects are against '"
                    + levels.get(0) + "'.");
        }
        List<String> single = levels.stream()
                .filter(level -> counts.getOrDefault(level, 0L) == 1)
                .toList();
        if (2 * single.size() > labels.size()) {
            throw new InputException("Most samples have a label of their own in '" + source + "', such as "
                    + Spelling.some(single) + ", so as a covariate it would leave nothing to explain. If it holds "
                    + "numbers, mend the entries that are not.");
        }
        if (!single.isEmpty()) {
            warnings.add(
                    "Covariate '" + source + "' has just one sample at " + Spelling.some(single)
                            + ". Such a level's effect takes up all that is special in its sample, whose scores then say little.");
        }
        if (levels.size() == 1) {
            warnings.add("Covariate '" + source + "' is the same in all samples, and is left out.");
        }
        return levels.stream()
                .skip(1)
                .map(level -> centred(
                        source,
                        level,
                        labels.stream()
                                .mapToDouble(label -> label.equals(level) ? 1 : 0)
                                .toArray()))
                .toList();
    }

    private static void warnOfCodes(String source, double[] numbers, List<String> warnings) {
        double[] distinct = Arrays.stream(numbers)
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        boolean numbered = IntStream.range(0, distinct.length).allMatch(i -> distinct[i] == i + 1);
        if (numbered && distinct.length > 2 && distinct.length <= MOST_CODES) {
            warnings.add("Covariate '" + source + "' runs from 1 to " + distinct.length + " and gets one slope. If its "
                    + "numbers name batches or kinds, write " + source + AS_LABEL + ".");
        }
    }

    private static CovariateColumn centred(String source, String level, double[] values) {
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double centre = known.getMin() == known.getMax() ? known.getMin() : known.getAverage();
        return new CovariateColumn(
                source,
                level,
                centre,
                Series.generate(values.length, n -> Double.isNaN(values[n]) ? 0 : values[n] - centre));
    }
}
