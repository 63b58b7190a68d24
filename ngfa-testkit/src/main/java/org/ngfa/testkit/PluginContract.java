package org.ngfa.testkit;

import com.google.inject.Guice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.ngfa.core.Dataset;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.internal.wiring.CoreModule;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;

/**
 * A JUnit 5 test of everything that a plug-in adds. Extend it and name the plug-in. Each method keeps the
 * {@link MethodContract}. So does every engine that a part declares, with that part; and the part passes the
 * {@link MomentChecks} if it serves a variational engine, and the {@link InvarianceChecks} if it serves the sampler.
 */
public abstract class PluginContract {
    private static final Map<Engine, String> METHODS =
            Map.of(Engine.COLLAPSED, "cvi", Engine.MEAN_FIELD, "mean-field", Engine.GIBBS, "gibbs");
    private static final Dataset DATA = MethodContract.data(EntryLikelihood.Link.IDENTITY, false);

    /** For subclasses. */
    protected PluginContract() {}

    /** The plug-in under test. */
    protected abstract Plugin plugin();

    /** The settings with which the part or method of this name is tried on {@link MethodContract#data}; by default none. */
    protected Settings settings(String name) {
        return Settings.defaults();
    }

    /** All the tests. */
    @TestFactory
    public final Stream<DynamicTest> keepsTheContract() {
        Catalog all = Guice.createInjector(new CoreModule(), plugin()).getInstance(Catalog.class);
        Catalog builtIn = Guice.createInjector(new CoreModule()).getInstance(Catalog.class);
        Set<String> known = builtIn.methods().stream().map(Method::name).collect(Collectors.toSet());
        Stream<DynamicTest> methods = all.methods().stream()
                .filter(method -> !known.contains(method.name()))
                .map(method -> DynamicTest.dynamicTest(
                        method.name(), () -> MethodContract.check(method, settings(method.name()))));
        return Stream.of(
                        methods,
                        parts(
                                all,
                                "inclusion",
                                parts -> parts.priors().inclusion(),
                                prior -> {},
                                InvarianceChecks::inclusion),
                        parts(
                                all,
                                "slab",
                                parts -> parts.priors().slab(),
                                MomentChecks::precision,
                                InvarianceChecks::precision),
                        parts(
                                all,
                                "noise",
                                parts -> parts.priors().noise(),
                                MomentChecks::precision,
                                InvarianceChecks::precision),
                        parts(
                                all,
                                "loadings",
                                Parts::loadings,
                                prior -> onLoadings(prior, MomentChecks::column),
                                prior -> onLoadings(
                                        prior,
                                        (column, size) -> InvarianceChecks.column(
                                                column, size, prior.sparsity() == LoadingPrior.Sparsity.MODEL))),
                        parts(
                                all,
                                "scores",
                                Parts::scores,
                                prior -> MomentChecks.column(
                                        column(prior), DATA.samples().size()),
                                prior -> InvarianceChecks.column(
                                        column(prior), DATA.samples().size(), false)),
                        parts(
                                all,
                                "likelihood",
                                Parts::likelihoods,
                                MomentChecks::likelihood,
                                InvarianceChecks::likelihood))
                .flatMap(tests -> tests);
    }

    private <P> Stream<DynamicTest> parts(
            Catalog all, String key, Function<Parts, List<PriorType<P>>> kind, Consumer<P> moments, Consumer<P> draws) {
        List<String> builtIn =
                kind.apply(Parts.builtIn()).stream().map(PriorType::name).toList();
        List<DynamicTest> tests = new ArrayList<>();
        for (PriorType<P> type : kind.apply(all.parts()).stream()
                .filter(type -> !builtIn.contains(type.name()))
                .toList()) {
            String title = key + " " + type.name();
            Settings settings = settings(type.name()).with(key, type.name());
            for (Engine engine : type.engines().stream().sorted().toList()) {
                Method method = all.method(Objects.requireNonNull(METHODS.get(engine)));
                tests.add(DynamicTest.dynamicTest(
                        title + " with " + method.name(),
                        () -> MethodContract.check(
                                method,
                                engine == Engine.GIBBS
                                        ? settings.with("max-iterations", 200).with("chains", 2)
                                        : settings,
                                type.factory().apply(settings) instanceof EntryLikelihood likelihood
                                        ? likelihood.link()
                                        : EntryLikelihood.Link.IDENTITY)));
            }
            if (!type.engines().equals(Set.of(Engine.GIBBS))) {
                tests.add(DynamicTest.dynamicTest(
                        title + ": moments", () -> moments.accept(type.factory().apply(settings))));
            }
            if (type.engines().contains(Engine.GIBBS)) {
                tests.add(DynamicTest.dynamicTest(
                        title + ": draws", () -> draws.accept(type.factory().apply(settings))));
            }
        }
        return tests.stream();
    }

    private static ColumnPrior column(ScorePrior prior) {
        return prior.forSamples(DATA.samples(), DATA.annotations());
    }

    private static void onLoadings(LoadingPrior prior, BiConsumer<ColumnPrior, Integer> check) {
        try (PreparedData data = PreparedData.of(DATA, Settings.defaults(), 1)) {
            ScaledView view = data.views().get(0);
            check.accept(prior.forView(view, new GammaSlab(2, 2, false)), view.size());
        }
    }
}
