package org.ngfa.core.internal.model.design;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;

/** The groups of a model's samples, and the variance that the factors explain within each. */
public record SampleGroups(FittedModel model, Attributes stored) {
    /** Empty for a model without groups. */
    public static Optional<SampleGroups> of(FittedModel model) {
        return Optional.of(model.attributes().child(PartDescriptions.SCORE_PRIOR))
                .filter(stored -> stored.has("groups"))
                .map(stored -> new SampleGroups(model, stored));
    }

    /** The metadata's column. */
    public String column() {
        return stored.text("groups");
    }

    /** The groups' names. */
    public List<String> levels() {
        return stored.list("levels");
    }

    /** Each sample's group; empty for a sample that was set aside. */
    public List<String> labels() {
        return stored.child(IndexedAttributes.BY_SAMPLE).list("group");
    }

    /**
     * Group × factor, and a last column for all factors together: the share of the variance around the group's own means,
     * without what covariates explain. NaN for a group with fewer than two samples in the view.
     *
     * <p>It needs no data, and so serves every likelihood. Each of the view's overall shares is scaled by how much the
     * scores vary within the group, and the unexplained share by the group's noise.
     */
    public Matrix shares(String name) {
        FittedView view = model.view(name);
        List<String> labels = labels();
        List<Integer> present = IntStream.range(0, labels.size())
                .filter(n -> view.observedCells().get(n) > 0 && !labels.get(n).isEmpty())
                .boxed()
                .toList();
        Map<String, List<Integer>> members = present.stream().collect(Collectors.groupingBy(labels::get));
        double[] gram = gram(view);
        double[] overall = variances(view, gram, present);
        int factors = model.factors();
        double covariates = Effects.of(model)
                .map(effects -> effects.varianceExplained(name))
                .orElse(0.0);
        double unexplained = Math.max(1 - view.totalVarianceExplained() - covariates, Double.MIN_NORMAL);
        return Matrix.of(levels().stream()
                .map(level -> members.getOrDefault(level, List.of()))
                .map(group -> {
                    double[] parts = variances(view, gram, group);
                    Arrays.setAll(parts, k -> overall[k] > 0 ? parts[k] / overall[k] : 0);
                    double whole = view.totalVarianceExplained() * parts[factors] + unexplained * parts[factors + 1];
                    return IntStream.rangeClosed(0, factors)
                            .mapToDouble(k -> parts[k]
                                    * (k < factors ? view.varianceExplained().get(k) : view.totalVarianceExplained()))
                            .map(part -> group.size() < 2 ? Double.NaN : Math.min(part / whole, 1))
                            .toArray();
                })
                .toArray(double[][]::new));
    }

    /** Over some samples: the variance of each factor's scores, that of the whole signal, and the mean noise factor. */
    private double[] variances(FittedView view, double[] gram, List<Integer> samples) {
        int factors = model.factors();
        Matrix scores = model.scores().mean();
        double[] means = IntStream.range(0, factors)
                .mapToDouble(
                        k -> samples.stream().mapToDouble(n -> scores.get(n, k)).sum() / samples.size())
                .toArray();
        double[] variances = new double[factors + 2];
        for (int n : samples) {
            double[] row = scores.row(n);
            Arrays.setAll(row, k -> (row[k] - means[k]) / Math.sqrt(Math.max(samples.size() - 1, 1)));
            for (int k = 0; k < factors; k++) {
                variances[k] += row[k] * row[k];
                for (int j = 0; j < factors; j++) {
                    variances[factors] += row[k] * gram[k * factors + j] * row[j];
                }
            }
            variances[factors + 1] += view.noise().sampleFactors().get(n) / samples.size();
        }
        return variances;
    }

    private double[] gram(FittedView view) {
        int factors = model.factors();
        double[] gram = new double[factors * factors];
        for (int d = 0; d < view.features().size(); d++) {
            double[] row = view.loadings().mean().row(d);
            double scale = view.scales().get(d);
            for (int i = 0; scale != 0 && i < gram.length; i++) {
                gram[i] += row[i / factors] / scale * (row[i % factors] / scale);
            }
        }
        return gram;
    }
}
