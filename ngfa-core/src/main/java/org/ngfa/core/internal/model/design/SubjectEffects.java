package org.ngfa.core.internal.model.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Vectors;

/**
 * Widens the intervals of covariates' effects where samples repeat subjects. Each variance is multiplied by its design
 * effect: its {@link Sandwich} over subjects, against its variance for independent samples. It is never narrowed, since a
 * fit weighs samples by their noise, and so does not cancel a subject's level as exactly as least squares would.
 */
public final class SubjectEffects {
    /** Entries are fetched in batches of about this many. */
    private static final int BATCH = 10_000_000;

    private final FittedModel model;
    private final SubjectColumn subjects;
    private final Dataset outline;
    private final Function<Set<String>, Dataset> entries;
    private final Map<String, EntryLikelihood> likelihoods;
    private final Set<String> confounded = new LinkedHashSet<>();

    /**
     * Takes a model whose features are in the order of the data's.
     *
     * @param outline the data, of which only the names and annotations are read
     * @param entries gives the real entries of some samples
     */
    public SubjectEffects(
            FittedModel model,
            SubjectColumn subjects,
            Dataset outline,
            Function<Set<String>, Dataset> entries,
            Map<String, EntryLikelihood> likelihoods) {
        this.model = model;
        this.subjects = subjects;
        this.outline = outline;
        this.entries = entries;
        this.likelihoods = likelihoods;
    }

    /** The model with the wider intervals; the same model if it has no covariates. */
    public FittedModel widened() {
        Optional<Effects> effects = Effects.of(model);
        for (View view : outline.views()) {
            effects = effects.map(all -> new OfView(view, all).widened());
        }
        List<String> warnings = confounded.isEmpty()
                ? List.of()
                : List.of("The effects of " + Spelling.some(List.copyOf(confounded))
                        + " cannot be told from the differences between the subjects in '" + subjects.name()
                        + "', of which too few share a level. Their intervals hold for these subjects alone.");
        return effects.map(all -> all.storedIn(model)).orElse(model).withWarnings(warnings);
    }

    /** The work on one view. Its samples are taken subject by subject. */
    private final class OfView {
        private final View view;
        private final Effects effects;
        private final List<String> samples = new ArrayList<>();
        private final List<int[]> members = new ArrayList<>();
        private final double[][] rows;
        private final LeastSquares design;
        private final int features;

        OfView(View view, Effects effects) {
            this.view = view;
            this.effects = effects;
            this.features = view.features().size();
            Set<String> present = Set.copyOf(view.samples());
            for (List<String> unit : subjects.units(outline)) {
                int first = samples.size();
                unit.stream().filter(present::contains).forEach(samples::add);
                members.add(IntStream.range(first, samples.size()).toArray());
            }
            members.removeIf(unit -> unit.length == 0);
            this.rows = effects.rows(samples, outline.annotations());
            this.design = new LeastSquares(rows);
        }

        Effects widened() {
            Map<Integer, Sandwich> sandwiches = sandwiches();
            if (sandwiches.isEmpty()) {
                return effects;
            }
            double[][] projections = new double[design.rank()][features];
            forEachSample((residuals, n) -> IntStream.range(0, projections.length)
                    .forEach(j -> Vectors.add(projections[j], design.basis(n)[j], residuals)));
            double[] squares = new double[features];
            double[][] bySubject = sumsOverSubjects(sandwiches.keySet(), projections, squares);
            double[][] deviations = effects.sd(view.name()).toArray();
            sandwiches.forEach((c, sandwich) -> {
                double unit = sandwich.correction() * Math.max(samples.size() - design.rank(), 1) / design.variance(c);
                for (int d : Vectors.where(features, d -> squares[d] > 0)) {
                    deviations[d][c] *= Math.sqrt(Math.max(unit * bySubject[c][d] / squares[d], 1));
                }
            });
            return effects.with(view.name(), effects.mean(view.name()), Matrix.of(deviations));
        }

        /** By column of the design, for those that can have one. A subject's own effect needs none. */
        private Map<Integer, Sandwich> sandwiches() {
            Map<Integer, Sandwich> sandwiches = new TreeMap<>();
            List<String> columns = effects.columns();
            for (int c : Vectors.where(
                    columns.size(), c -> !columns.get(c).equals(subjects.name()) && design.variance(c) > 0)) {
                Sandwich sandwich = Sandwich.of(design, c, members);
                if (sandwich.isEstimable()) {
                    sandwiches.put(c, sandwich);
                } else {
                    confounded.add(columns.get(c));
                }
            }
            return sandwiches;
        }

        /** Column × feature: the sum over subjects of (Σ weight × residual)². {@code squares} receives each feature's Σ residual². */
        private double[][] sumsOverSubjects(Set<Integer> columns, double[][] projections, double[] squares) {
            double[][] sums = new double[rows[0].length][features];
            double[][] running = new double[sums.length][features];
            BitSet lasts = new BitSet();
            members.forEach(unit -> lasts.set(unit[unit.length - 1]));
            forEachSample((residuals, n) -> {
                IntStream.range(0, projections.length)
                        .forEach(j -> Vectors.add(residuals, -design.basis(n)[j], projections[j]));
                Arrays.setAll(squares, d -> squares[d] + residuals[d] * residuals[d]);
                for (int c : columns) {
                    Vectors.add(running[c], design.weight(c, n), residuals);
                    if (lasts.get(n)) {
                        Arrays.setAll(sums[c], d -> sums[c][d] + running[c][d] * running[c][d]);
                        Arrays.fill(running[c], 0);
                    }
                }
            });
            return sums;
        }

        private void forEachSample(ObjIntConsumer<double[]> action) {
            MarginalResiduals residuals = new MarginalResiduals(model, model.view(view.name()), effects, likelihoods);
            int step = Math.max(
                    1,
                    BATCH
                            / outline.views().stream()
                                    .mapToInt(any -> any.features().size())
                                    .sum());
            for (int first = 0; first < samples.size(); first += step) {
                List<String> batch = samples.subList(first, Math.min(first + step, samples.size()));
                View fetched = entries.apply(Set.copyOf(batch)).views().stream()
                        .filter(any -> any.name().equals(view.name()))
                        .findFirst()
                        .orElseThrow();
                int[] places = NameMatch.places(batch, fetched.samples());
                for (int i = 0; i < places.length; i++) {
                    action.accept(residuals.of(batch.get(i), rows[first + i], fetched.row(places[i])), first + i);
                }
            }
        }
    }
}
