package org.ngfa.core.internal.analysis.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.analysis.predict.StoredFeatures;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.internal.inference.tile.LocalProducts;
import org.ngfa.core.internal.inference.tile.Products;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.core.internal.inference.tile.ViewOutline;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Vectors;

/**
 * A fitted view under an entry likelihood, in the form in which the tiles' passes expand it for many new samples at once. The linear
 * predictor is the product of two rows with these columns: the factors, the covariates, the log size factor and the constant.
 */
final class ExpandedView {
    /** No step changes an η by more through one column, as in the engine. */
    private static final double LONGEST_STEP = 2;

    final EntryLikelihood likelihood;
    final double sizeMean;

    /** Tiny where the likelihood has no size factors, which holds them at 0. */
    final double sizeVariance;

    private final int[] kept;
    private final List<EntryFeature> features;
    private final Series parameters;
    private final Operand loadings;
    private final double[] reaches;
    private final boolean single;

    /** {@code effects} is feature × covariate. */
    ExpandedView(FittedModel model, FittedView view, EntryLikelihood likelihood, Matrix effects, boolean single) {
        Attributes stored = model.attributes().child("likelihoods").child(view.name());
        Attributes byFeature = stored.child(IndexedAttributes.BY_FEATURE).child(view.name());
        StoredFeatures all = new StoredFeatures(
                view.features(),
                view.scales().toArray(),
                key -> byFeature.has(key) ? byFeature.series(key).toArray() : new double[0]);
        boolean linear = likelihood.link() == EntryLikelihood.Link.IDENTITY;
        double[] sizes = likelihood.link() == EntryLikelihood.Link.LOG
                ? BulkScorer.ofPresent(
                        view, stored.child(IndexedAttributes.BY_SAMPLE).series(BulkScorer.LOG_SIZE))
                : new double[] {0};
        this.likelihood = likelihood;
        this.single = single;
        this.sizeMean = StatUtils.mean(sizes);
        this.sizeVariance = Math.max(StatUtils.populationVariance(sizes), 1e-12);
        this.kept = Vectors.where(view.features().size(), d -> view.scales().get(d) > 0);
        this.features = Arrays.stream(kept)
                .mapToObj(d -> all.get(d, linear ? view.centres().get(d) : 0))
                .toList();
        this.parameters = Series.generate(
                likelihood.startParameters().size() * kept.length,
                i -> features.get(i % kept.length).parameter(i / kept.length));
        this.loadings = loadings(view, effects, linear);
        this.reaches = IntStream.range(0, model.factors())
                .mapToDouble(k -> IntStream.range(0, kept.length)
                                .mapToDouble(d -> Math.abs(loadings.mean(d, k)))
                                .max()
                                .orElse(0)
                        / LONGEST_STEP)
                .toArray();
    }

    /** The columns of the two rows. */
    int width() {
        return loadings.width();
    }

    /** By how much a step in a factor is too long; at most 1 for one that can be taken whole. */
    double excess(int factor, double step) {
        return likelihood.link() == EntryLikelihood.Link.IDENTITY ? 0 : Math.abs(step) * reaches[factor];
    }

    /** The tiles of these rows of a view that has the model's features. A row below 0 is a sample that lacks the view. */
    Products tiles(View view, int[] rows, Workers workers) {
        double[] whole = new double[kept[kept.length - 1] + 1];
        TiledView.Cells cells = (sample, first, count, target, offset) -> {
            int span = kept[first + count - 1] - kept[first] + 1;
            if (rows[sample] < 0) {
                Arrays.fill(target, offset, offset + count, 0);
            } else if (span == count && likelihood.link() != EntryLikelihood.Link.IDENTITY) {
                view.copyRow(rows[sample], kept[first], target, offset, count);
            } else {
                view.copyRow(rows[sample], kept[first], whole, kept[first], span);
                for (int d = first; d < first + count; d++) {
                    target[offset + d - first] = features.get(d).toModel(whole[kept[d]]);
                }
            }
        };
        double[] zeros = likelihood.link() == EntryLikelihood.Link.IDENTITY ? null : new double[kept.length];
        TiledView tiles = new TiledView(rows.length, kept.length, cells, false, zeros, workers);
        ViewOutline outline = new ViewOutline(
                rows.length, kept.length, sample -> rows[sample] >= 0, tiles.hasGaps(), features::get, single);
        return new LocalProducts(List.of(tiles), List.of(outline), KernelChoice.best(), workers);
    }

    /** The operand of a pass that expands the likelihood at these scores. */
    Operand expandedAt(Operand scores) {
        return loadings.expanded(
                new Expansion(Expansion.Kind.APPROXIMATE, likelihood, scores, loadings, parameters, 0));
    }

    /** What the counts of a sample of size 1 add up to, on average over standard scores. */
    double expectedTotal(int factors) {
        return IntStream.range(0, kept.length)
                .mapToDouble(d -> Math.exp(loadings.mean(d, width() - 1)
                        + Math.min(
                                IntStream.range(0, factors)
                                                .mapToDouble(k -> Math.pow(loadings.mean(d, k), 2))
                                                .sum()
                                        / 2,
                                1)))
                .sum();
    }

    /** The sum of {@code weight} over the deviances of a sample's entries. Zeros are passed over, since rare samples differ by what they have. */
    double misfit(SparseRow entries, double[] scores, DoubleUnaryOperator weight) {
        double sum = 0;
        for (int i = 0, d = 0; i < entries.size(); i++) {
            while (d < kept.length && kept[d] < entries.column(i)) {
                d++;
            }
            if (d < kept.length && kept[d] == entries.column(i) && !Double.isNaN(entries.value(i))) {
                double predictor = 0;
                for (int c = 0; c < scores.length; c++) {
                    predictor += scores[c] * loadings.mean()[d * scores.length + c];
                }
                EntryFeature feature = features.get(d);
                sum += weight.applyAsDouble(likelihood.deviance(feature.toModel(entries.value(i)), predictor, feature));
            }
        }
        return sum;
    }

    private Operand loadings(FittedView view, Matrix effects, boolean linear) {
        int factors = view.varianceExplained().size();
        int width = factors + effects.columns() + 2;
        double[] mean = new double[kept.length * width];
        double[] variance = new double[mean.length];
        double[] weights = new double[kept.length];
        for (int i = 0; i < kept.length; i++) {
            int d = kept[i];
            double scale = view.scales().get(d);
            for (int c = 0; c < width - 2; c++) {
                mean[i * width + c] =
                        (c < factors ? view.loadings().mean().get(d, c) : effects.get(d, c - factors)) / scale;
                variance[i * width + c] =
                        c < factors ? view.loadings().variance().get(d, c) / (scale * scale) : 0;
            }
            mean[(i + 1) * width - 2] = likelihood.link() == EntryLikelihood.Link.LOG ? 1 : 0;
            mean[(i + 1) * width - 1] = linear ? 0 : view.centres().get(d);
            weights[i] = scale * scale / view.noise().featureVariances().get(d);
        }
        return new Operand(mean, variance, width, IntStream.range(0, width).toArray(), weights, Operand.Wanted.GRAM);
    }
}
