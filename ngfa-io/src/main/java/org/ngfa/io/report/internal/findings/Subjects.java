package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The subjects that samples repeat, such as patients seen at several visits. A column that is constant within subjects
 * is tested on the subjects' mean ranks, and any other within subjects, as in a split-plot design.
 */
public final class Subjects {

    private final TestedColumn column;

    /** Each subject's samples. A sample of no subject is its own. */
    private final List<int[]> members = new ArrayList<>();

    private Subjects(TestedColumn column) {
        this.column = column;
        List<List<Integer>> groups = new ArrayList<>();
        column.levels().forEach(level -> groups.add(new ArrayList<>()));
        int[] codes = column.codes();
        for (int sample = 0; sample < codes.length; sample++) {
            if (codes[sample] < 0) {
                members.add(new int[] {sample});
            } else {
                groups.get(codes[sample]).add(sample);
            }
        }
        groups.forEach(
                group -> members.add(group.stream().mapToInt(Integer::intValue).toArray()));
    }

    /** The subjects that the column of this name gives, if it has repeats. */
    static Optional<Subjects> among(List<TestedColumn> columns, String name) {
        return columns.stream()
                .filter(column -> column.name().equals(name) && column.repeats())
                .map(Subjects::new)
                .findFirst();
    }

    /** Each subject's samples. */
    List<int[]> members() {
        return members;
    }

    /** What was assumed, in a sentence. */
    public String notice() {
        return say(
                "Column '%s' is taken to name %s with repeated samples, so the subject is the unit of the tests against the metadata, of effects and of refits. --subject changes that.",
                column.name(), count(column.levels().size(), "subject"));
    }

    /** How the tests allow for the subjects. */
    public String method() {
        return notice()
                + " A column that is constant within subjects is tested on their mean ranks, which takes at least five"
                + " subjects, and any other within subjects. With under 20 subjects, or many groups, a subject's samples are"
                + " taken as exchangeable, which neighbours in time are not. Strengths are over all samples.";
    }

    /** The test of a column against any factor that is given as {@link Ranks#codes}. */
    Function<int[], RankTest> testOf(TestedColumn other) {
        if (other.equals(column)) {
            return factor -> RankTest.of(factor, other);
        }
        boolean between = isConstantWithin(other);
        return factor -> {
            RankTest plain = RankTest.of(factor, other);
            if (plain.p() == 1) {
                return plain;
            }
            int[] codes = other.codes();
            List<int[]> known = members.stream()
                    .map(samples -> IntStream.of(samples)
                            .filter(i -> factor[i] >= 0 && codes[i] >= 0)
                            .toArray())
                    .filter(samples -> samples.length > 0)
                    .toList();
            return plain.bySubject(
                    between ? betweenSubjects(factor, other, known) : WithinSubjectTest.p(factor, other, known));
        };
    }

    /** For each sample, its rank among those that are known. */
    private static double[] ranks(int[] codes, List<int[]> subjects) {
        int[] samples = subjects.stream().flatMapToInt(IntStream::of).toArray();
        double[] centred = Ranks.centred(codes, samples);
        double[] ranks = new double[codes.length];
        for (int i = 0; i < samples.length; i++) {
            ranks[samples[i]] = centred[i];
        }
        return ranks;
    }

    private static double betweenSubjects(int[] factor, TestedColumn other, List<int[]> subjects) {
        double[] ranks = ranks(factor, subjects);
        double[] means = subjects.stream()
                .mapToDouble(samples ->
                        IntStream.of(samples).mapToDouble(i -> ranks[i]).sum() / samples.length)
                .toArray();
        int[] codes =
                subjects.stream().mapToInt(samples -> other.codes()[samples[0]]).toArray();
        // Ranks are counted over codes below the number of units, which a numeric column's levels can exceed.
        int[] compact = other.isGrouped()
                ? codes
                : Ranks.codes(Arrays.stream(codes).asDoubleStream().toArray());
        return RankTest.of(Ranks.codes(means), other, compact).p();
    }

    private boolean isConstantWithin(TestedColumn other) {
        int[] codes = other.codes();
        return members.stream()
                .allMatch(samples -> IntStream.of(samples)
                                .map(i -> codes[i])
                                .filter(code -> code >= 0)
                                .distinct()
                                .count()
                        < 2);
    }
}
