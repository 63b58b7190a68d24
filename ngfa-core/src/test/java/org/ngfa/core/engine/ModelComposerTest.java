package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Planted;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.StandardScores;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.prior.PriorType;

class ModelComposerTest {
    private static final Dataset DATA =
            Planted.draw(List.of("s-", "ss"), 30, new int[] {12, 10}, 2, 0, 1).data();

    /** A slab with one setting of this key, which it hands to {@code seen}. */
    private static Cvi withSlabKey(String key, List<Double> seen) {
        Setting<Double> own = Setting.positive(key, 0.5, "The plug-in's own");
        return new Cvi(Priors.builtIn().withSlab(PriorType.of("mine", "A plug-in", List.of(own), given -> {
            seen.add(given.get(own));
            return new GammaSlab(0.1, 0.1, false);
        })));
    }

    @Test
    void aKeyOfTheEngineIsRefused() {
        assertThatThrownBy(() -> withSlabKey("tolerance", new ArrayList<>())
                        .resolve(Settings.defaults().with("slab", "mine")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'tolerance'", "'cvi'", "slab prior 'mine'");
    }

    @Test
    void aKeyOfAnotherChosenPartIsRefused() {
        Settings chosen = Settings.defaults().with("slab", "mine");
        Cvi method = withSlabKey("kappa", new ArrayList<>());
        assertThatThrownBy(() -> method.resolve(chosen))
                .hasMessageContainingAll("'kappa'", "hierarchical-beta", "'mine'");
        assertThat(method.resolve(chosen.with("inclusion", "fixed")).asMap()).containsEntry("kappa", "0.5");
    }

    @Test
    void aKeyThatCameAfterThePlugInStaysThePlugIns() {
        for (String key : List.of("scores", "loadings")) {
            List<Double> seen = new ArrayList<>();
            FittedModel model = withSlabKey(key, seen)
                    .fit(DATA, Settings.defaults().with("slab", "mine").with(key, 3));
            assertThat(seen).containsExactly(3.0);
            assertThat(model.provenance().settings().asMap()).containsKey("ngfa." + key);
            assertThat(model.scores()).isEqualTo(new Cvi().fit(DATA).scores());
        }
    }

    @Test
    void aPartsSettingChoosesThePartWhichSeesTheAnnotations() {
        Setting<String> column = Setting.text("by", "", "A column");
        List<String> seen = new ArrayList<>();
        Cvi method = new Cvi(Parts.builtIn()
                .withScores(PriorType.<ScorePrior>of(
                        "mine", "A plug-in", List.of(column), given -> (samples, known) -> {
                            seen.add(known.label(given.get(column), samples.get(0))
                                    .orElseThrow());
                            return new StandardScores();
                        })));
        FittedModel model = method.fit(
                DATA.withAnnotations(Annotations.NONE.withLabels("site", Map.of("sample1", "north"))),
                Settings.defaults().with("by", "site"));
        assertThat(model.provenance().settings().asMap()).containsEntry("scores", "mine");
        // Once for the engine, and once to describe the result.
        assertThat(seen).containsExactly("north", "north");
    }

    /** The prior is the same, so only the blocks' size differs. */
    @Test
    void aScorePriorThatCouplesSamplesGetsThemAllAndTheSameFit() {
        Dataset tall = Planted.draw(List.of("s-", "ss"), 150, new int[] {12, 10}, 2, 0.1, 1)
                .data();
        ScorePrior coupled = new ScorePrior() {
            @Override
            public ColumnPrior forSamples(List<String> samples, Annotations annotations) {
                return new StandardScores();
            }

            @Override
            public boolean couplesSamples() {
                return true;
            }
        };
        Cvi method =
                new Cvi(Parts.builtIn().withScores(PriorType.of("coupled", "A plug-in", List.of(), given -> coupled)));
        assertThat(method.fit(tall, Settings.defaults().with("scores", "coupled"))
                        .diagnostics()
                        .objective())
                .isCloseTo(method.fit(tall).diagnostics().objective(), within(1e-6));
    }

    @Test
    void viewsCanHaveDifferentPriorsOnEveryEngine() {
        Parts parts = Parts.builtIn()
                .withLoadings(PriorType.<LoadingPrior>of(
                        "dense", "N(0, 1)", List.of(), given -> (view, slab) -> new StandardScores()));
        Settings mixed = Settings.defaults().with("loadings", "view0=dense").with("max-iterations", 200);
        for (Method method : List.of(new Cvi(parts), new MeanField(parts), new Gibbs(parts))) {
            FittedModel model = method.fit(DATA, mixed);
            assertThat(model.view("view0").inclusion()).isNull();
            assertThat(model.view("view1").inclusion()).isNotNull();
            assertThat(model.view("view0").totalVarianceExplained()).isGreaterThan(0.3);
        }
        assertThatThrownBy(() -> new Cvi(parts).fit(DATA, mixed.with("posterior", "factorised")))
                .hasMessageContaining("spike-and-slab");
        assertThatThrownBy(() -> new Cvi(parts).fit(DATA, mixed.with("loadings", "veiw0=dense")))
                .hasMessageContaining("view0");
    }

    @Test
    void aFitFromGivenScoresKeepsThem() {
        Planted planted = Planted.simulationOne(60, 0, 1);
        FittedModel model = new Cvi()
                .fit(
                        planted.data(),
                        Settings.defaults().with("search", false),
                        FitContext.defaults().withStart(Matrix.generate(60, 2, (n, k) -> planted.scores()[n][k])));
        assertThat(model.factors()).isEqualTo(2);
        assertThat(planted.recovery(model, 0)).isGreaterThan(0.9);
    }
}
