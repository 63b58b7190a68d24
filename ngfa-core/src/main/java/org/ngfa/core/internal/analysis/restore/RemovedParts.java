package org.ngfa.core.internal.analysis.restore;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.design.Effects;

/** The part of each linear predictor that some of a model's covariates and factors make. */
public final class RemovedParts {
    private static final Pattern FACTOR = Pattern.compile("(?i)factor ?([1-9]\\d{0,8})");

    private final FittedModel model;
    private final List<Integer> columns = new ArrayList<>();
    private final Set<Integer> factors = new TreeSet<>();

    /** Takes names of covariates, and of factors as in {@code factor2}. An {@link InputException} tells of any other. */
    public RemovedParts(FittedModel model, List<String> names) {
        this.model = model;
        List<String> sources = Effects.of(model).map(Effects::columns).orElse(List.of());
        for (String name : new LinkedHashSet<>(names)) {
            Matcher factor = FACTOR.matcher(name);
            if (sources.contains(name)) {
                IntStream.range(0, sources.size())
                        .filter(c -> sources.get(c).equals(name))
                        .forEach(columns::add);
            } else if (factor.matches() && Integer.parseInt(factor.group(1)) <= model.factors()) {

                factors.add(Integer.parseInt(factor.group(1)) - 1);
            } else {
                throw new InputException("--remove takes the model's covariates and factors, and '" + name
                        + "' is neither. The model has "
                        + (sources.isEmpty()
                                ? "no covariates"
                                : "the covariates "
                                        + Spelling.some(
                                                sources.stream().distinct().toList()))
                        + ", and " + Spelling.count(model.factors(), "factor") + " named as in factor1.");
            }
        }
    }

    /** Sample × feature of the model's view. A covariate's part is against the average sample of the fit. */
    Matrix.Cell in(FittedView view, Prediction prediction, Annotations known) {
        Optional<Effects> effects = Effects.of(model).filter(all -> !columns.isEmpty());
        double[][] design =
                effects.map(all -> all.rows(prediction.samples(), known)).orElse(new double[0][]);
        Matrix slopes = effects.map(all -> all.screened(view.name())).orElse(Matrix.of(design));
        return (n, d) -> {
            double sum = 0;
            for (int c : columns) {
                sum += design[n][c] * slopes.get(d, c);
            }
            for (int k : factors) {
                sum += prediction.scores().mean().get(n, k)
                        * view.loadings().mean().get(d, k);
            }
            return sum;
        };
    }
}
