package example;

import java.util.List;
import org.ngfa.core.Setting;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.PriorType;

/** Adds {@code --slab mixture}. */
public final class MixturePlugin extends Plugin {
    private static final Setting<Double> LEAST = Setting.number(
            "mixture-least", 0.1, sd -> sd >= 1e-6 && sd <= 100, "a number from 1e-6 to 100",
            "Standard deviation of the narrowest Gaussian, in scaled units");

    @Override
    protected void configure() {
        addSlabPrior(PriorType.of(
                "mixture",
                "Each loading comes from one of several Gaussians, of doubling width",
                List.of(LEAST),
                settings -> new MixtureSlab(settings.get(LEAST))));
    }
}
