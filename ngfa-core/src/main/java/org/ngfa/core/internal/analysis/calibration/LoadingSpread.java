package org.ngfa.core.internal.analysis.calibration;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.analysis.consensus.JoinedLoadings;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.numerics.Vectors;

/**
 * The standard deviation of each loading, in its feature's units. A variational posterior is too sure, since it holds the scores
 * fixed and knows only one optimum. The refits show both of these, but are few, and agree exactly on a loading that none of them
 * includes. So a loading gets the larger of its posterior variance and the jackknife's.
 */
public final class LoadingSpread {
    private static final String ATTRIBUTE = "loadings-sd";

    private LoadingSpread() {}

    /** Feature × factor; empty for a model without refits, or of release 1.1.0 or before. */
    public static Optional<Matrix> of(FittedModel model, FittedView view) {
        Attributes stored = model.attributes()
                .child(ATTRIBUTE)
                .child(IndexedAttributes.BY_FEATURE)
                .child(view.name())
                .child(IndexedAttributes.BY_FACTOR);
        return stored.has("sd") ? Optional.of(stored.matrix("sd")) : Optional.empty();
    }

    /** The model with these deviations. Its features are in the order of the refits'. */
    public static FittedModel addedTo(
            FittedModel model, List<FittedModel> refits, List<List<JoinedLoadings.Partner>> partners) {
        Attributes views = Attributes.NONE;
        for (FittedView view : model.views()) {
            double[][] variances = new double[view.features().size()][model.factors()];
            List<Integer> having = IntStream.range(0, refits.size())
                    .filter(r -> refits.get(r).views().stream()
                            .anyMatch(other -> other.name().equals(view.name())))
                    .boxed()
                    .toList();
            for (int r : having) {
                addSquares(
                        view,
                        refits.get(r).view(view.name()),
                        partners.get(r),
                        lengths(model, refits.get(r), partners.get(r)),
                        inflation(model, refits.get(r)) / having.size(),
                        variances);
            }
            Matrix deviations = Matrix.generate(
                    variances.length,
                    model.factors(),
                    (d, k) -> Math.sqrt(
                            Math.max(variances[d][k], view.loadings().variance().get(d, k))));
            views = views.with(
                    view.name(),
                    Attributes.NONE.with(IndexedAttributes.BY_FACTOR, Attributes.NONE.with("sd", deviations)));
        }
        return model.withAttributes(ATTRIBUTE, Attributes.NONE.with(IndexedAttributes.BY_FEATURE, views));
    }

    /** An estimate from n of the N samples differs from that of all by (N − n) / n times the latter's variance. */
    private static double inflation(FittedModel model, FittedModel refit) {
        return (double) refit.samples().size()
                / Math.max(SampleSizes.fitted(model) - refit.samples().size(), 1);
    }

    /**
     * What each partner's loadings are multiplied by. The refits of a sampled fit hold more than their share of rare samples, and so give
     * those samples' factors smaller scores and larger loadings. They are brought to the model's length.
     */
    private static double[] lengths(FittedModel model, FittedModel refit, List<JoinedLoadings.Partner> partners) {
        if (SampleSizes.fitted(model) == model.samples().size()) {
            return Vectors.filled(partners.size(), 1);
        }
        JoinedLoadings own = JoinedLoadings.of(model, model.views());
        JoinedLoadings other = JoinedLoadings.of(refit, model.views());
        return IntStream.range(0, partners.size())
                .mapToDouble(k -> partners.get(k).exists()
                        ? own.length(k) / other.length(partners.get(k).factor())
                        : 1)
                .toArray();
    }

    /** A refit without a partner for the factor counts as having loadings of 0. */
    private static void addSquares(
            FittedView view,
            FittedView other,
            List<JoinedLoadings.Partner> partners,
            double[] multipliers,
            double weight,
            double[][] sums) {
        for (int d = 0; d < sums.length; d++) {
            for (int k = 0; k < partners.size(); k++) {
                JoinedLoadings.Partner partner = partners.get(k);
                double found = partner.cosine() == 0
                        ? 0
                        : Math.signum(partner.cosine())
                                * multipliers[k]
                                * other.loadings().mean().get(d, partner.factor());
                double change = found - view.loadings().mean().get(d, k);
                sums[d][k] += weight * change * change;
            }
        }
    }
}
