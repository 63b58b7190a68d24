package org.ngfa.core.internal.model.design;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.internal.inference.fit.Assembly;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Model;

/** Gathers what the covariates and priors of a model learned, as attributes in the order of the engine's factors. */
public final class PartDescriptions {
    static final String COVARIATES = "covariates";
    static final String SCORE_PRIOR = "score-prior";
    static final String LOADING_PRIORS = "loading-priors";

    private static final String WARNINGS = "warnings";

    private final Set<String> warnings = new LinkedHashSet<>();
    private final Posterior posterior;
    private Attributes attributes;

    /** Adds to the attributes that the posterior has. A {@code sampled} one has the marginal variances of its effects. */
    public PartDescriptions(
            Model model, CovariateDesign design, PreparedData data, Posterior posterior, boolean sampled) {
        this.posterior = posterior;
        attributes = posterior.attributes();
        warnings.addAll(design.warnings());
        Series multipliers = Assembly.multipliers(posterior.scores(), posterior.views());
        if (posterior.scoreStates().size() == multipliers.size()) {
            ColumnPrior prior = model.scores().forSamples(data.samples(), data.annotations());
            Attributes ofScores = lifted(prior.describe(posterior.scoreStates(), multipliers));
            attributes = withChild(attributes, SCORE_PRIOR, ofScores);
            ofScores.texts().getOrDefault("over", List.of()).stream()
                    .filter(data.annotations().columns()::contains)
                    .forEach(column -> FarValues.in(column, data.samples(), data.annotations())
                            .ifPresent(far -> warnings.add(far
                                    + " Smoothing over so wide a range misses the changes among the other samples.")));
        }
        Attributes ofLoadings = Attributes.NONE;
        Attributes effects = Attributes.NONE;
        for (int m = 0; m < data.views().size(); m++) {
            PreparedView view = data.views().get(m);
            ViewPosterior own = posterior.views().get(m);
            ColumnPrior prior = model.views().get(m).loadings().forView(view, model.slab());
            List<Series> states = IntStream.range(0, multipliers.size())
                    .mapToObj(k -> own.parts().loadingStates().getOrDefault(k, prior.start()))
                    .toList();
            Series inverses = Series.generate(multipliers.size(), k -> 1 / multipliers.get(k));
            ofLoadings = withChild(ofLoadings, view.name(), lifted(prior.describe(states, inverses)));
            if (!design.columns().isEmpty()) {
                effects = effects.with(
                        view.name(), new EffectEstimates(design, data, m, own).describe(multipliers, sampled));
            }
        }
        attributes = withChild(attributes, LOADING_PRIORS, ofLoadings);
        if (!design.columns().isEmpty()) {
            UnmeasuredLevels unmeasured = new UnmeasuredLevels(design, data);
            warnings.addAll(unmeasured.warnings());
            attributes = attributes.with(
                    COVARIATES,
                    withChild(
                            design.coding().with(IndexedAttributes.BY_FEATURE_SCALED, effects),
                            "unmeasured",
                            unmeasured.byView()));
        }
    }

    /** The posterior with all these attributes. */
    public Posterior posterior() {
        return new Posterior(
                posterior.scores(), posterior.views(), posterior.diagnostics(), posterior.scoreStates(), attributes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Takes out a description's warnings, and copies its values by factor to the columns of factors.csv. */
    private Attributes lifted(Attributes description) {
        Attributes own = description.child(IndexedAttributes.BY_FACTOR);
        Attributes columns = attributes.child(IndexedAttributes.BY_FACTOR);
        Map<String, Matrix> numbers = new LinkedHashMap<>(columns.matrices());
        own.matrices().forEach(numbers::putIfAbsent);
        Map<String, List<String>> texts = new LinkedHashMap<>(columns.texts());
        own.texts().forEach((name, list) -> texts.merge(name, list, PartDescriptions::joined));
        attributes =
                withChild(attributes, IndexedAttributes.BY_FACTOR, new Attributes(numbers, texts, columns.children()));
        Map<String, List<String>> rest = new LinkedHashMap<>(description.texts());
        warnings.addAll(Objects.requireNonNullElse(rest.remove(WARNINGS), List.of()));
        return new Attributes(description.matrices(), rest, description.children());
    }

    /** Views can say different things of one factor. */
    private static List<String> joined(List<String> first, List<String> second) {
        return IntStream.range(0, first.size())
                .mapToObj(k -> Stream.of(first.get(k), second.get(k))
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .collect(Collectors.joining("; ")))
                .toList();
    }

    private static Attributes withChild(Attributes parent, String name, Attributes child) {
        return child.equals(Attributes.NONE) ? parent : parent.with(name, child);
    }
}
