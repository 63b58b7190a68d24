package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Annotations;
import org.ngfa.core.Attributes;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Prediction;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;

/**
 * Built-in parts have no privileges: a plug-in that only delegates to one fits identically, to the last bit. If a case here
 * fails, an engine tests for a built-in class or name, where it should ask the part what it can do.
 */
class DelegationTest {
    private static final int SAMPLES = 40;
    private static final int FEATURES = 16;
    private static final FitContext CONTEXT = FitContext.defaults().withThreads(1);

    @TempDir
    static Path folder;

    /** A value for each setting of a part that has no usable default. */
    private static Map<String, String> needed;

    @BeforeAll
    static void writeSets() throws IOException {
        List<String> features = data(EntryLikelihood.Link.LOG).views().get(0).features();
        Path sets = Files.write(
                folder.resolve("sets.gmt"),
                List.of(
                        "low\t-\t" + String.join("\t", features.subList(0, FEATURES / 2)),
                        "high\t-\t" + String.join("\t", features.subList(FEATURES / 2, FEATURES))));
        needed = Map.of("informed-by", sets.toString(), "groups", "batch", "smooth-over", "time");
    }

    /** Each built-in part, by the setting that chooses it. */
    private static Stream<Choice> choices() {
        Parts parts = Parts.builtIn();
        return Stream.of(
                        Choice.all("likelihood", parts.likelihoods()),
                        Choice.all("loadings", parts.loadings()),
                        Choice.all("scores", parts.scores()),
                        Choice.all("inclusion", parts.priors().inclusion()),
                        Choice.all("slab", parts.priors().slab()),
                        Choice.all("noise", parts.priors().noise()))
                .flatMap(Function.identity());
    }

    static Stream<Arguments> partsAndTheirEngines() {
        return choices()
                .flatMap(choice ->
                        choice.type().engines().stream().sorted().map(engine -> Arguments.of(choice, engine)));
    }

    /** Those that prediction uses. */
    static Stream<Choice> partsThatPredict() {
        return choices().filter(choice -> List.of("likelihood", "scores").contains(choice.key()));
    }

    @ParameterizedTest
    @MethodSource("partsAndTheirEngines")
    void aDelegateFitsAsItsPartDoes(Choice choice, Engine engine) {
        Delegates delegates = new Delegates();
        Method method = method(engine, delegates.parts());
        Settings brief = engine == Engine.GIBBS
                ? Settings.defaults()
                        .with("max-iterations", 20)
                        .with("chains", 1)
                        .with("thinning", 1)
                : Settings.defaults().with("max-iterations", 60);

        FittedModel builtIn = method.fit(choice.data(), choice.in(brief, ""), CONTEXT);
        assertThat(delegates.calls()).isZero();
        FittedModel plugged = method.fit(choice.data(), choice.in(brief, Delegates.PREFIX), CONTEXT);

        assertThat(delegates.calls()).isPositive();
        assertAlike(plugged, builtIn);
    }

    @ParameterizedTest
    @MethodSource("partsThatPredict")
    void itIsAnalysedAndPredictsAlikeToo(Choice choice) {
        Method method = new Analysis(new Cvi(new Delegates().parts()));
        Settings brief = Settings.defaults().with("max-iterations", 30).with("resamples", 2);
        Dataset data = choice.data();

        FittedModel builtIn = method.fit(data, choice.in(brief, ""), CONTEXT);
        FittedModel plugged = method.fit(data, choice.in(brief, Delegates.PREFIX), CONTEXT);

        assertAlike(plugged, builtIn);
        for (View given : data.views()) {
            Dataset one = data.withViews(List.of(given));
            Prediction expected = builtIn.predict(one);
            Prediction actual = plugged.predict(one, method.likelihoodsOf(plugged));
            assertThat(actual.scores()).isEqualTo(expected.scores());
            assertThat(actual.mean("entries")).isEqualTo(expected.mean("entries"));
            assertThat(actual.standardDeviation("entries")).isEqualTo(expected.standardDeviation("entries"));
            assertThat(actual.warnings()).isEqualTo(expected.warnings());
        }
    }

    @Test
    void delegatesOfAllThePapersPartsServeItsFactorisedPosterior() {
        Method paper = Cvi.paperWith(new Delegates().parts());
        Settings settings =
                paper.resolve(Settings.defaults().with("max-iterations", 20).with("max-factors", 4));
        Settings plugged = settings;
        for (String key : List.of("loadings", "scores", "inclusion", "slab", "noise")) {
            plugged = plugged.with(key, Delegates.PREFIX + settings.asMap().get(key));
        }
        Dataset data = data(EntryLikelihood.Link.IDENTITY);

        assertAlike(paper.fit(data, plugged, CONTEXT), paper.fit(data, settings, CONTEXT));
    }

    /** The control: these fits are long enough to show what an engine makes of a declaration. */
    @Test
    void aDelegateThatDeniesAnAbilityFitsOtherwise() {
        Choice normal = new Choice("scores", Parts.builtIn().scores().get(0));
        Method method = new Cvi(new Delegates(Map.of("isStandardNormal", false)).parts());
        Settings brief = Settings.defaults().with("max-iterations", 60);

        assertThat(method.fit(normal.data(), normal.in(brief, Delegates.PREFIX), CONTEXT)
                        .scores())
                .isNotEqualTo(
                        method.fit(normal.data(), normal.in(brief, ""), CONTEXT).scores());
    }

    private static void assertAlike(FittedModel plugged, FittedModel builtIn) {
        assertThat(builtIn.factors()).isPositive();
        assertThat(plugged.diagnostics()).isEqualTo(builtIn.diagnostics());
        assertThat(plugged.scores()).isEqualTo(builtIn.scores());
        assertThat(plugged.views()).isEqualTo(builtIn.views());
        assertThat(withoutPrefix(plugged.attributes())).isEqualTo(builtIn.attributes());
    }

    private static Attributes withoutPrefix(Attributes attributes) {
        Map<String, List<String>> texts = new LinkedHashMap<>(attributes.texts());
        texts.replaceAll((name, list) ->
                list.stream().map(text -> text.replace(Delegates.PREFIX, "")).toList());
        Map<String, Attributes> children = new LinkedHashMap<>(attributes.children());
        children.replaceAll((name, child) -> withoutPrefix(child));
        return new Attributes(attributes.matrices(), texts, children);
    }

    private static Method method(Engine engine, Parts parts) {
        return switch (engine) {
            case COLLAPSED -> new Cvi(parts);
            case MEAN_FIELD -> new MeanField(parts);
            case GIBBS -> new Gibbs(parts);
        };
    }

    /** Two factors in a Gaussian view with gaps, and in a view of entries that suit the link. */
    private static Dataset data(EntryLikelihood.Link link) {
        SplittableRandom random = new SplittableRandom(1);
        Matrix scores = Matrix.generate(SAMPLES, 2, (n, k) -> random.nextGaussian());
        Matrix.Cell signal = (n, d) -> scores.get(n, 2 * d / FEATURES) * (d % 4) / 2;
        Matrix levels = Matrix.generate(
                SAMPLES,
                FEATURES,
                (n, d) -> random.nextInt(20) == 0 ? Double.NaN : signal.at(n, d) + random.nextGaussian() / 2);
        Matrix entries = Matrix.generate(SAMPLES, FEATURES, (n, d) -> switch (link) {
            case IDENTITY -> signal.at(n, d) + random.nextGaussian() / 2;
            case LOGIT -> signal.at(n, d) + random.nextGaussian() / 2 > 0 ? 1 : 0;
            case LOG ->
                PoissonSampler.of(random::nextLong, Math.exp(2 + signal.at(n, d) / 2) * Draws.gamma(random, 8, 8))
                        .sample();
        });
        Dataset data = Dataset.of(View.of("levels", levels.toArray()), View.of("entries", entries.toArray()));
        List<String> samples = data.samples();
        return data.withAnnotations(Annotations.NONE
                .withLabels(
                        "batch",
                        samples.stream()
                                .collect(Collectors.toMap(name -> name, name -> "b" + samples.indexOf(name) % 2)))
                .withNumbers(
                        "time",
                        samples.stream().collect(Collectors.toMap(name -> name, name -> samples.indexOf(name) / 2.0))));
    }

    /** A part and its setting. Any but a likelihood is tried beside counts, for which the engines have most steps of their own. */
    record Choice(String key, PriorType<?> type) {
        static Stream<Choice> all(String key, List<? extends PriorType<?>> types) {
            return types.stream().map(type -> new Choice(key, type));
        }

        Settings in(Settings others, String prefix) {
            Settings settings = others.with("max-factors", 4).with("likelihood", "entries=counts");
            for (Setting<?> own : type.settings()) {
                settings = settings.with(own.key(), needed.getOrDefault(own.key(), own.defaultValue()));
            }
            return settings.with(key, (isLikelihood() ? "entries=" : "") + prefix + type.name());
        }

        Dataset data() {
            return DelegationTest.data(
                    isLikelihood()
                            ? ((EntryLikelihood) type.factory().apply(in(Settings.defaults(), ""))).link()
                            : EntryLikelihood.Link.LOG);
        }

        private boolean isLikelihood() {
            return key.equals("likelihood");
        }

        @Override
        public String toString() {
            return key + "=" + type.name();
        }
    }
}
