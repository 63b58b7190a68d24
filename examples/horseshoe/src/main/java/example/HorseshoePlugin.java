package example;

import java.util.Arrays;
import java.util.List;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Recovery;
import org.ngfa.experiments.plugin.StudyPlugin;

/** Adds {@code --set loadings=horseshoe}, {@code --method em}, and the metric {@code density} for studies. */
public final class HorseshoePlugin extends StudyPlugin {
    @Override
    protected void configure() {
        addLoadingPrior(PriorType.<LoadingPrior>of(
                "horseshoe",
                "Shrinks small loadings towards zero and leaves large ones, with a learned global scale",
                List.of(),
                settings -> (view, slab) -> new Horseshoe()));
        addEngine(new EmEngine());
        addMetric(new Metric<>(
                "density",
                "Share of the loadings above the threshold",
                Metric.Better.NEITHER,
                Recovery.class,
                HorseshoePlugin::density));
    }

    private static double density(Recovery recovery) {
        return recovery.found().stream()
                .flatMap(view -> Arrays.stream(view.toArray()))
                .flatMapToDouble(Arrays::stream)
                .map(loading -> loading == 0 ? 0 : 1)
                .average()
                .orElse(Double.NaN);
    }
}
