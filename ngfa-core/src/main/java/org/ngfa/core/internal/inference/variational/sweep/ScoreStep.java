package org.ngfa.core.internal.inference.variational.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.inference.tile.ExpandedSums;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.internal.numerics.algebra.Sums;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;

/** The second half of a sweep: given the loadings, new scores for every sample, and its squared error in each view. */
public final class ScoreStep {
    private final ModelOnData model;
    /** Keeps the prior of size factors proper where the samples are all of one size. */
    public static final double LEAST_SIZE_VARIANCE = 1e-4;

    private final List<LikelihoodStep> likelihoods;
    private final List<Operand> operands;
    private final Scores before;
    private final int width;
    private final double[] mean;
    private final double[] variance;
    private final double[] reaches;

    /** The columns of size factors that are learned, and the variance of each one's prior. */
    private final int[] sizeColumns;

    private final double[] sizeVariances;

    /** For each view, the columns of the scores that its loadings multiply. */
    private final int[][] scoreColumns;

    /** The new scores, for each factor their divergence from the prior, that of all size factors, and each view's {@link ShearTerms}. */
    record Result(Scores scores, Series costs, double sizeCost, List<Series> shearSums) {}

    ScoreStep(ModelOnData model, Scores before, List<ViewLoadings> loadings, List<LikelihoodStep> likelihoods) {
        this.model = model;
        this.likelihoods = likelihoods;
        this.operands = IntStream.range(0, loadings.size())
                .mapToObj(m -> likelihoods.get(m).forSamples(before, loadings.get(m)))
                .toList();
        this.before = before;
        this.width = before.width();
        this.mean = before.mean().clone();
        this.variance = new double[mean.length];

        this.scoreColumns = loadings.stream()
                .map(view -> view.scoreColumns(before.factors()))
                .toArray(int[][]::new);
        this.reaches = new double[width];
        for (int m = 0; m < scoreColumns.length; m++) {
            double[] own = likelihoods.get(m).reaches(operands.get(m));
            for (int c = 0; c < own.length; c++) {
                reaches[scoreColumns[m][c]] = Math.max(reaches[scoreColumns[m][c]], own[c]);
            }
        }
        this.sizeColumns = Arrays.stream(model.fixed().learnedScores())
                .map(c -> before.factors() + c)
                .toArray();
        this.sizeVariances = Arrays.stream(sizeColumns)
                .mapToDouble(c -> Math.max(before.meanSquare(c), LEAST_SIZE_VARIANCE))
                .toArray();
    }

    /** Takes the pass over the data. */
    Result run() {

        List<List<Series>> sums = model.model().scores().couplesSamples()
                ? List.of(update(model.data().forSamples(operands, strips -> strips)))
                : model.data().forSamples(operands, strips -> update(List.of(strips)));
        List<ColumnPrior.Learned> learned = model.scores()
                .learnAcross(IntStream.range(0, before.factors())
                        .mapToObj(k -> new ColumnPrior.Column(
                                before.identities().of(k), before.states().get(k), total(sums, k)))
                        .toList());
        return new Result(
                new Scores(
                        learned.stream().map(ColumnPrior.Learned::state).toList(),
                        before.identities(),
                        before.fixed(),
                        mean,
                        variance),
                Series.generate(learned.size(), k -> -learned.get(k).bound()),
                sizeDivergence(),
                IntStream.range(0, operands.size())
                        .mapToObj(m -> total(sums, before.factors() + m))
                        .toList());
    }

    private static Series total(List<List<Series>> blocks, int index) {
        return Sums.of(blocks.stream().map(block -> block.get(index)).toList());
    }

    private double sizeDivergence() {
        double sum = 0;
        for (int s = 0; s < sizeColumns.length; s++) {
            for (int at = sizeColumns[s]; at < mean.length; at += width) {
                sum += ((mean[at] * mean[at] + variance[at]) / sizeVariances[s]
                                - 1
                                - Math.log(variance[at] / sizeVariances[s]))
                        / 2;
            }
        }
        return sum;
    }

    /** Updates consecutive strips of samples, each with a strip from every view, and returns each factor's sums and then each view's for the shear. */
    private List<Series> update(List<List<Strip>> strips) {
        int from = strips.get(0).get(0).from();
        Block block = new Block(from, strips.get(strips.size() - 1).get(0).to() - from);
        List<ViewScores> views = strips.stream()
                .flatMap(List::stream)
                .map(strip -> new ViewScores(strip, block))
                .toList();
        for (int s = 0; s < sizeColumns.length; s++) {
            load(sizeColumns[s], views, block);
            LikelihoodStep.underGaussianPrior(1 / sizeVariances[s], block);
            store(sizeColumns[s], views, block);
        }
        List<Series> sums = new ArrayList<>();
        for (int k = 0; k < before.factors(); k++) {
            load(k, views, block);
            sums.add(model.scores().update(before.states().get(k), block, Spike.NONE));
            store(k, views, block);
        }
        views.forEach(view -> sums.add(view.shearSums()));
        views.forEach(ViewScores::measure);
        return sums;
    }

    /** p = Σ τ E[g²] and b = Σ τ E[g] (x − the other factors), over all views. */
    private void load(int column, List<ViewScores> views, Block block) {
        Arrays.fill(block.precisions(), 0);
        Arrays.fill(block.shifts(), 0);
        for (ViewScores view : views) {
            view.addEvidence(column);
        }
        for (int i = 0; i < block.size(); i++) {
            int at = (block.from() + i) * width + column;
            block.means()[i] = mean[at];
            block.variances()[i] = before.variance()[at];
            block.precisions()[i] = LikelihoodStep.trusted(block.precisions()[i], block.shifts()[i], reaches[column]);
            block.shifts()[i] += block.precisions()[i] * mean[at];
        }
    }

    private void store(int column, List<ViewScores> views, Block block) {
        for (int i = 0; i < block.size(); i++) {
            int at = (block.from() + i) * width + column;
            mean[at] = block.means()[i];
            variance[at] = block.variances()[i];
        }
        views.forEach(view -> view.take(column));
    }

    /** One strip of a block's samples in one view. */
    private final class ViewScores {
        private final LikelihoodStep likelihood;
        private final int[] columns;
        private final StripRegression lines;
        private final Block block;
        private final int first;
        private final double[] precisions;
        private final @Nullable ShearTerms terms;

        ViewScores(Strip strip, Block block) {
            this.likelihood = likelihoods.get(strip.view());
            this.columns = scoreColumns[strip.view()];
            this.lines = new StripRegression(strip, mean, width, columns);
            this.terms = strip instanceof ExpandedSums sums ? new ShearTerms(sums, columns.length) : null;
            this.block = block;
            this.first = strip.from() - block.from();
            this.precisions = new double[strip.to() - strip.from()];
            Arrays.setAll(precisions, i -> likelihood.samplePrecision(strip.from() + i));
        }

        void addEvidence(int column) {
            int own = Arrays.binarySearch(columns, column);
            if (own >= 0) {
                lines.turnTo(own);
                double[] gradients = lines.gradients();
                double[] diagonals = lines.diagonals();
                for (int i = 0; i < precisions.length; i++) {
                    block.precisions()[first + i] += precisions[i] * diagonals[i];
                    block.shifts()[first + i] += precisions[i] * gradients[i];
                }
            }
        }

        void take(int column) {
            int own = Arrays.binarySearch(columns, column);
            if (own >= 0) {
                for (int i = 0; terms != null && i < precisions.length; i++) {
                    double precision = lines.diagonals()[i];
                    double shift = lines.gradients()[i]
                            + precision * before.mean(lines.strip().from() + i, column);
                    terms.note(i, own, shift, precision, block.means()[first + i], block.variances()[first + i]);
                }
                lines.set(own, block, first);
            }
        }

        Series shearSums() {
            return terms == null ? Series.of() : terms.sums(lines);
        }

        void measure() {
            double[] errors = lines.squaredErrors(precisions, new double[columns.length]);
            for (int i = 0; i < errors.length; i++) {
                likelihood.observeSample(lines.strip(), lines.strip().from() + i, errors[i]);
            }
        }
    }
}
