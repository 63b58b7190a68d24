package org.ngfa.io.table.internal.annotation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.ngfa.core.View;
import org.ngfa.core.internal.numerics.special.Quantiles;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * Warns of rows and columns that were read as data, but whose numbers are unlike all others: a few that stand apart
 * from the rest by more than the rest differ among themselves.
 */
public final class UnlikeNumbers {
    /** Annotation stands among so many of the first or last rows and columns. */
    private static final int EDGE = 8;

    /** Samples in columns are all suspects, up to so many. Elsewhere only the edges are, and fewer stand for the rest. */
    private static final int MOST_COLUMNS = 300;

    private static final int MOST_COMPARED = 60;
    private static final int FEWEST_SAMPLES = 4;
    private static final int FEWEST_FEATURES = 12;

    /** In a table of fewer features, age and sex are what is measured. */
    private static final int MANY_FEATURES = 30;

    private static final int FEWEST_TO_CORRELATE = 30;
    private static final double NEARLY_ALL = 0.9;
    private static final double TENFOLD = Math.log(10);

    private final boolean ofSamples;
    private final List<String> names;
    private final List<ValueProfile> profiles;
    private final Map<Integer, String> reasons = new TreeMap<>();

    private UnlikeNumbers(View view, boolean ofSamples, int compared) {
        this.ofSamples = ofSamples;
        this.names = ofSamples ? view.samples() : view.features();
        int length = (ofSamples ? view.features() : view.samples()).size();
        this.profiles = IntStream.concat(ValueProfile.evenlySpaced(names.size(), compared), edges())
                .distinct()
                .mapToObj(place ->
                        ValueProfile.of(place, length, i -> ofSamples ? view.get(place, i) : view.get(i, place)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Looks at a view of a wide table. */
    public static void check(ParsedView view, ReadSettings settings, ReadLog log) {
        UnlikeNumbers samples =
                new UnlikeNumbers(view.values(), true, settings.samplesInColumns() ? MOST_COLUMNS : MOST_COMPARED);
        samples.compare();
        samples.noteLimits();
        if (settings.samplesInColumns()) {
            samples.correlate();
            samples.warnOfBlocks(view.origin(), settings, log);
        } else {
            samples.reasons.keySet().removeIf(place -> !samples.isAtEdge(place));
        }
        UnlikeNumbers features = new UnlikeNumbers(view.values(), false, MOST_COMPARED);
        features.compare();
        features.reasons.keySet().removeIf(place -> !features.isAtEdge(place));
        features.suspectNames();
        if (!settings.samplesInColumns() && features.warnOfIdentifiers(view, settings, log)) {
            features.reasons.remove(0);
        }
        // Rows and columns without names cannot be told apart in a message, and are seldom annotated.
        if (view.samples() != null) {
            samples.warn(view.origin(), settings, log);
        }
        if (view.features() != null) {
            features.warn(view.origin(), settings, log);
        }
    }

    private IntStream edges() {
        return IntStream.concat(
                IntStream.range(0, Math.min(EDGE, names.size())),
                IntStream.range(Math.max(0, names.size() - EDGE), names.size()));
    }

    private boolean isAtEdge(int place) {
        return place < EDGE || place >= names.size() - EDGE;
    }

    private int few() {
        return ofSamples ? Math.min(EDGE, profiles.size() / 3) : Math.min(EDGE / 2, profiles.size() / 6);
    }

    private void compare() {
        if (profiles.size() < (ofSamples ? FEWEST_SAMPLES : FEWEST_FEATURES)) {
            return;
        }
        noteApart(ValueProfile::logSize, TENFOLD, "far larger numbers");
        if (ofSamples) {
            double spread = Quantiles.median(profiles.stream().mapToDouble(ValueProfile::spread));
            noteApart(profile -> -profile.logSize(), TENFOLD, "far smaller numbers");
            if (spread > 0 && profiles.get(0).values().length >= FEWEST_TO_CORRELATE) {
                noteApart(ValueProfile::median, 2 * spread, "far larger numbers");
                noteApart(profile -> -profile.median(), 2 * spread, "far smaller numbers");
            }
        }
        noteRare(ValueProfile::counting, "whole numbers that only rise");
        noteRare(ValueProfile::whole, "whole numbers among fractions");
    }

    /** Notes the highest few, if a gap parts them from the rest that is wide, and twice the rest's own upper half. */
    private void noteApart(ToDoubleFunction<ValueProfile> measure, double wide, String reason) {
        double[] sorted = profiles.stream().mapToDouble(measure).sorted().toArray();
        for (int rest = sorted.length - few(); rest < sorted.length; rest++) {
            double lowest = sorted[rest];
            if (lowest - sorted[rest - 1] > Math.max(wide, 2 * (sorted[rest - 1] - sorted[rest / 2]))) {
                noteRare(profile -> measure.applyAsDouble(profile) >= lowest, reason);
                return;
            }
        }
    }

    private void noteRare(Predicate<ValueProfile> trait, String reason) {
        List<ValueProfile> found = profiles.stream().filter(trait).toList();
        if (found.size() <= few()) {
            found.forEach(profile -> reasons.putIfAbsent(profile.place(), reason));
        }
    }

    /** Samples agree on which features are high. A gene's length among counts does not, though it is of their size. */
    private void correlate() {
        if (profiles.size() < FEWEST_SAMPLES) {
            return;
        }
        double[] typical = typical();
        Map<Integer, Double> agreement = new HashMap<>();
        profiles.forEach(profile -> agreement.put(profile.place(), rankCorrelation(profile.values(), typical)));
        if (Quantiles.median(agreement.values().stream().mapToDouble(Double::doubleValue)) > 0.7) {
            noteApart(
                    profile -> -agreement.getOrDefault(profile.place(), 1.0),
                    0.3,
                    "numbers that do not follow the others");
        }
    }

    /** A limit of detection lies below the typical value nearly everywhere. So may a sample, but it is named like the others. */
    private void noteLimits() {
        List<ValueProfile> unnumbered = profiles.stream()
                .filter(profile -> names.get(profile.place()).chars().noneMatch(Character::isDigit))
                .toList();
        if (unnumbered.isEmpty() || unnumbered.size() > few()) {
            return;
        }
        double[] typical = typical();
        for (ValueProfile profile : unnumbered) {
            double[] values = profile.values();
            int below = Vectors.where(values.length, i -> values[i] < typical[i]).length;
            int others = Vectors.where(values.length, i -> values[i] >= typical[i]).length;
            if (isAtEdge(profile.place()) && below >= FEWEST_FEATURES && below > NEARLY_ALL * (below + others)) {
                reasons.putIfAbsent(profile.place(), "low numbers throughout, as of a limit or a blank");
            }
        }
    }

    /** The median over the profiles of each value. */
    private double[] typical() {
        double[] typical = new double[profiles.get(0).values().length];
        Arrays.setAll(
                typical,
                i -> Quantiles.median(profiles.stream()
                        .mapToDouble(profile -> profile.values()[i])
                        .filter(x -> !Double.isNaN(x))));
        return typical;
    }

    /** 1 where it cannot be told. */
    private static double rankCorrelation(double[] values, double[] typical) {
        int[] present = Vectors.where(values.length, i -> !Double.isNaN(values[i]));
        double correlation = present.length < FEWEST_TO_CORRELATE
                ? 1
                : new SpearmansCorrelation()
                        .correlation(Vectors.select(values, present), Vectors.select(typical, present));
        return Double.isNaN(correlation) ? 1 : correlation;
    }

    private void suspectNames() {
        edges().filter(place -> names.size() >= MANY_FEATURES)
                .filter(place -> KnownHeadings.ABOUT_SAMPLES_DOUBTFUL.contains(names.get(place))
                        || KnownHeadings.ABOUT_SAMPLES_AT_EDGE.contains(names.get(place)))
                .forEach(place -> reasons.putIfAbsent(place, "a name that is usual in metadata"));
    }

    /** Joining by row numbers pairs different samples if the files are in different orders. */
    private boolean warnOfIdentifiers(ParsedView view, ReadSettings settings, ReadLog log) {
        View values = view.values();
        boolean numbered = view.samples() == null
                || values.samples().stream()
                        .allMatch(name -> name.length() <= 7
                                && name.chars().allMatch(Character::isDigit)
                                && !name.isEmpty()
                                && Integer.parseInt(name) <= 2 * view.height());
        if (!numbered
                || view.features() == null
                || view.height() < 5
                || settings.nameColumn() != null
                || settings.vouchesFor(names.get(0))
                || !isCodes(values, 0)) {
            return false;
        }
        // Among large counts, any column may hold no number twice; identifiers also rise or are equally long.
        double[] sorted = IntStream.range(0, view.height())
                .mapToDouble(row -> values.get(row, 0))
                .sorted()
                .toArray();
        boolean regular =
                sorted[sorted.length - 1] < 10 * sorted[0] || sorted[sorted.length - 1] - sorted[0] < 2 * sorted.length;
        boolean alone = ValueProfile.evenlySpaced(view.width(), 20)
                        .filter(column -> isCodes(values, column))
                        .count()
                <= 2;
        if (!regular && !alone && !reasons.containsKey(0)) {
            return false;
        }
        String heading = Origin.quote(names.get(0));
        log.warn(view.origin() + ": the samples are known only by their rows, and " + heading
                + " holds whole numbers, none twice. If it identifies them, give --name-column " + heading
                + ", or different samples may be paired. If it is a feature, --keep '*' ends this warning.");
        return true;
    }

    private static boolean isCodes(View view, int feature) {
        int height = view.samples().size();
        return IntStream.range(0, height)
                        .mapToDouble(row -> view.get(row, feature))
                        .takeWhile(x -> x >= 0 && x == Math.rint(x))
                        .distinct()
                        .count()
                == height;
    }

    /** Blocks under unknown headings are told from groups of samples by their numbers. */
    private void warnOfBlocks(Origin origin, ReadSettings settings, ReadLog log) {
        Map<String, List<Integer>> blocks = MeasureBlocks.byAnyWord(names);
        List<List<ValueProfile>> members = blocks.values().stream()
                .map(places -> profiles.stream()
                        .filter(profile -> places.contains(profile.place()))
                        .toList())
                .filter(block -> block.size() > 1)
                .toList();
        double[] sizes = members.stream()
                .mapToDouble(block -> Quantiles.median(block.stream().mapToDouble(ValueProfile::logSize)))
                .sorted()
                .toArray();
        boolean someWhole = members.stream().anyMatch(block -> block.stream().allMatch(ValueProfile::whole));
        boolean someNot = members.stream().anyMatch(block -> block.stream().noneMatch(ValueProfile::whole));
        if (sizes.length > 1
                && settings.keep().isEmpty()
                && (sizes[sizes.length - 1] - sizes[0] > TENFOLD || (someWhole && someNot))) {
            List<String> measures = List.copyOf(blocks.keySet());
            log.warn(origin + ": the columns " + Origin.some(measures)
                    + " were all read as samples, but look like different measures of the same ones. If so, choose one, as with --keep "
                    + Origin.quote(measures.get(0)) + ".");
        }
    }

    private void warn(Origin origin, ReadSettings settings, ReadLog log) {
        reasons.keySet().removeIf(place -> settings.vouchesFor(names.get(place)));
        if (reasons.isEmpty()) {
            return;
        }
        String kind = ofSamples ? "samples" : "features";
        log.warn(origin + ": read as " + kind + ", but unlike the others: "
                + reasons.entrySet().stream()
                        .map(reason -> Origin.quote(names.get(reason.getKey())) + " (" + reason.getValue() + ")")
                        .collect(Collectors.joining(", "))
                + ". Leave annotation out with --drop "
                + Origin.quote(names.get(reasons.keySet().iterator().next()))
                + "; if all is data, --keep '*' ends this warning.");
    }
}
