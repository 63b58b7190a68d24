package org.ngfa.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.PriorType;

/** The built-in parts, offered by a plug-in under other names, are held to the contract. */
class BuiltInPartsTest {
    @Test
    void allButTheSparseScoresPass(@TempDir Path folder) throws IOException {
        Path sets = Files.writeString(folder.resolve("sets.gmt"), "odd\t\ta1\ta3\ta5\ta7\ta9\tb1\tb3\tb5\tb7\tb9\n");
        Parts parts = Parts.builtIn();
        Plugin plugin = new Plugin() {
            @Override
            protected void configure() {
                parts.priors().inclusion().forEach(type -> addInclusionPrior(renamed(type)));
                parts.priors().slab().forEach(type -> addSlabPrior(renamed(type)));
                parts.priors().noise().forEach(type -> addNoisePrior(renamed(type)));
                parts.loadings().forEach(type -> addLoadingPrior(renamed(type)));
                parts.scores().forEach(type -> addScorePrior(renamed(type)));
                parts.likelihoods().forEach(type -> addLikelihood(renamed(type)));
            }
        };
        Map<String, Settings> settings = Map.of(
                "my-sets", Settings.defaults().with("informed-by", sets.toString()),
                "my-groups", Settings.defaults().with("groups", "group"),
                "my-smooth", Settings.defaults().with("smooth-over", "time"));
        // The fits take long, and other tests run every engine with these parts.
        Map<String, String> verdicts =
                Verdicts.of(plugin, settings, name -> !name.contains(" with ") || name.endsWith("censored with cvi"));
        // Sparse scores learn their parameters with a pseudo-observation that their bound leaves out, which the kit
        // sees.
        assertThat(verdicts.remove("scores my-sparse: moments")).contains("The second moment of coefficient 0");
        assertThat(verdicts)
                .containsKeys(
                        "inclusion my-hierarchical-beta: moments",
                        "loadings my-gamma-process: draws",
                        "likelihood my-censored: units")
                .allSatisfy((name, verdict) -> assertThat(verdict).as(name).isEqualTo(Verdicts.PASSED));
    }

    private static <P> PriorType<P> renamed(PriorType<P> type) {
        return new PriorType<>(
                "my-" + type.name(), type.description(), type.settings(), type.factory(), type.engines());
    }
}
