package example;

import java.util.function.DoubleUnaryOperator;
import org.ngfa.core.engine.Recipe;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.Rate;

/**
 * Adds {@code --method cvi-zeroth}. It is {@code cvi}, except that the collapsed odds of inclusion take the other loadings'
 * counts at their means, as CVB0 does for topic models (Asuncion et al. 2009).
 */
public final class ZerothOrder extends Plugin {
    static final Recipe RECIPE = Recipe.cvi()
            .named("cvi-zeroth", "cvi with zeroth-order collapsed odds")
            .withOdds(ZerothOrder::odds);

    @Override
    protected void configure() {
        addRecipe(RECIPE);
    }

    /** log (a + E[n]) − log (b + E[ñ]), where the counts leave out the loading itself. */
    static DoubleUnaryOperator odds(Rate.Beta rate, double ones, double variance, int features) {
        double a = Math.exp(rate.logOnes());
        double b = Math.exp(rate.logZeros());
        return own -> {
            double others = Math.max(0, Math.min(ones - own, features - 1));
            return Math.log(a + others) - Math.log(b + (features - 1 - others));
        };
    }
}
