package org.ngfa.io.report.internal.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.ngfa.core.Annotations;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.Vectors;

/** The covariates of a fit, which the tests against the metadata are adjusted for. */
public final class Adjustment {
    /** A column of more groups is tested on what the covariates leave of the factor, which is cheaper, and cautious. */
    private static final int MOST_GROUPS = 50;

    /** A column is collinear if those before it leave less than this share of its length. */
    private static final double COLLINEAR = 1e-6;

    private final List<String> sources;
    private final double[][] design;

    private Adjustment(List<String> sources, double[][] design) {
        this.sources = sources;
        this.design = design;
    }

    static final Adjustment NONE = new Adjustment(List.of(), new double[0][]);

    /** A report can be given other metadata than the fit had. Unless they have all covariates, nothing is adjusted for. */
    static Adjustment of(Optional<Effects> fitted, List<String> samples, Annotations known) {
        return fitted.filter(effects -> known.columns().containsAll(effects.columns()))
                .map(effects -> new Adjustment(effects.columns(), effects.rows(samples, known)))
                .orElse(new Adjustment(List.of(), new double[samples.size()][0]));
    }

    /** The columns of the metadata. */
    public List<String> columns() {
        return sources.stream().distinct().toList();
    }

    /** Sample × column of the design, without those that come from these columns of the metadata. */
    double[][] without(List<String> tested) {
        return RowMatrices.selectColumns(design, Vectors.where(sources.size(), c -> !tested.contains(sources.get(c))));
    }

    /** The test of a column against any factor that is given as {@link Ranks#codes}. A covariate is adjusted for the others. */
    Function<int[], RankTest> testOf(TestedColumn column, Optional<Subjects> subjects) {
        Function<int[], RankTest> plain =
                subjects.map(own -> own.testOf(column)).orElse(factor -> RankTest.of(factor, column));
        if (sources.stream().allMatch(column.name()::equals)) {
            return plain;
        }
        double[][] covariates = RowMatrices.transpose(without(List.of(column.name())));
        boolean exact =
                subjects.isEmpty() && (!column.isGrouped() || column.levels().size() <= MOST_GROUPS);
        Map<BitSet, Spaces> last = new HashMap<>();
        return factor -> {
            BitSet known = new BitSet();
            IntStream.range(0, factor.length)
                    .filter(n -> factor[n] >= 0 && column.codes()[n] >= 0)
                    .forEach(known::set);
            int[] samples = known.stream().toArray();
            last.keySet().retainAll(Set.of(known));
            Spaces spaces = last.computeIfAbsent(
                    known, own -> Spaces.of(covariates, exact ? tested(column, samples) : List.of(), samples));
            double[] ranks = Ranks.centred(factor, samples);
            double[] rest = residual(ranks, spaces.ofCovariates());
            double[] all = Vectors.filled(factor.length, Double.NaN);
            IntStream.range(0, samples.length).forEach(i -> all[samples[i]] = rest[i]);
            boolean left = Vectors.dot(rest, rest) > COLLINEAR * Vectors.dot(ranks, ranks);
            RankTest ofRest = plain.apply(Ranks.codes(left ? all : new double[factor.length]));
            return exact && ofRest.p() < 1 ? partial(ofRest, rest, spaces, column) : ofRest;
        };
    }

    /** The F test of the column in a regression of the factor's ranks on it and the covariates. */
    private static RankTest partial(RankTest plain, double[] rest, Spaces spaces, TestedColumn column) {
        int added = spaces.ofColumn().size();
        int freedom = rest.length - spaces.ofCovariates().size() - added;
        if (added == 0 || freedom < 1) {
            return new RankTest(rest.length, 0, 1, "", plain.effect().by("none", Double.NaN));
        }
        double[] along = spaces.ofColumn().stream()
                .mapToDouble(direction -> Vectors.dot(direction, rest))
                .toArray();
        double strength = Math.min(1, Vectors.dot(along, along) / Vectors.dot(rest, rest));
        double size =
                Math.sqrt(strength) * (column.isGrouped() && column.levels().size() > 2 ? 1 : Math.signum(along[0]));
        return new RankTest(
                rest.length,
                strength,
                Beta.regularizedBeta(1 - strength, freedom / 2.0, added / 2.0),
                column.isGrouped() ? plain.direction() : RankTest.trend(size, column.name()),
                plain.effect().by(column.isGrouped() ? "rank-ancova" : "partial-spearman", size));
    }

    private static List<double[]> tested(TestedColumn column, int[] samples) {
        int[] codes = column.codes();
        return column.isGrouped()
                ? IntStream.range(1, column.levels().size())
                        .mapToObj(level -> Arrays.stream(samples)
                                .mapToDouble(n -> codes[n] == level ? 1 : 0)
                                .toArray())
                        .toList()
                : List.of(Ranks.centred(codes, samples));
    }

    private static double[] residual(double[] values, List<double[]> basis) {
        double[] rest = values.clone();
        basis.forEach(direction -> Vectors.add(rest, -Vectors.dot(rest, direction), direction));
        return rest;
    }

    /** Orthonormal bases over some samples: of the constant and the covariates, and of what a column adds to them. */
    private record Spaces(List<double[]> ofCovariates, List<double[]> ofColumn) {
        static Spaces of(double[][] covariates, List<double[]> column, int[] samples) {
            List<double[]> basis = new ArrayList<>();
            add(Vectors.filled(samples.length, 1), basis);
            Arrays.stream(covariates).forEach(covariate -> add(Vectors.select(covariate, samples), basis));
            int first = basis.size();
            column.forEach(own -> add(own, basis));
            return new Spaces(basis.subList(0, first), basis.subList(first, basis.size()));
        }

        private static void add(double[] column, List<double[]> basis) {
            double[] rest = residual(column, basis);
            double length = Math.sqrt(Vectors.dot(rest, rest));
            if (length > COLLINEAR * Math.sqrt(Vectors.dot(column, column))) {
                basis.add(Arrays.stream(rest).map(value -> value / length).toArray());
            }
        }
    }
}
