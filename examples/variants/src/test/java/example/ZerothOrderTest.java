package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.Rate;
import org.ngfa.testkit.PluginContract;

class ZerothOrderTest extends PluginContract {
    @Override
    protected Plugin plugin() {
        return new ZerothOrder();
    }

    /** Two of the other four loadings are surely on: the odds are those of an urn, (0.5 + 2) to (3 + 2). */
    @Test
    void theOddsAreExactWhereTheOtherLoadingsAreCertain() {
        Rate.Beta rate = (Rate.Beta) Rate.beta(0.5, 3);
        assertThat(ZerothOrder.odds(rate, 2.3, 0.21, 5).applyAsDouble(0.3)).isCloseTo(Math.log(0.5), within(1e-12));
    }

    @Test
    void itFindsWhichLoadingsAreOnByAnotherRouteThanCvi() {
        SplittableRandom random = new SplittableRandom(1);
        Series scores = Series.generate(100, n -> random.nextGaussian());
        Matrix values = Matrix.generate(100, 50, (n, d) -> (d < 10 ? scores.get(n) : 0) + random.nextGaussian());
        Dataset data = Dataset.of(View.of("view", values.toArray()));
        FittedModel model =
                ZerothOrder.RECIPE.with(Parts.builtIn()).fit(data, Settings.defaults(), FitContext.defaults());
        Matrix inclusion = model.views().get(0).inclusion();
        assertThat(model.factors()).isEqualTo(1);
        assertThat(Series.generate(10, d -> inclusion.get(d, 0)).stream()).allMatch(chance -> chance > 0.99);
        assertThat(Series.generate(40, d -> inclusion.get(10 + d, 0)).stream().sum())
                .isLessThan(3);
        assertThat(inclusion)
                .isNotEqualTo(new Cvi()
                        .fit(data, Settings.defaults(), FitContext.defaults())
                        .views()
                        .get(0)
                        .inclusion());
    }
}
