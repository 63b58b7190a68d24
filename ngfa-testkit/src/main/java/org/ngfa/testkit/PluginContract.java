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
import org.ngfa.core.Series;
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
 * A base class for the JUnit 5 test of a plug-in. Extend it and implement {@link #plugin}, and it tests every method,
 * prior and likelihood that the plug-in adds.
 *
 * <p>Each method must keep the {@link MethodContract}. So must every engine that a part declares, when it is run with
 * that part. A part must also pass the {@link MomentChecks} if it serves a variational engine, and the
 * {@link InvarianceChecks} if it serves the sampler. An inclusion prior's divergence must agree with its update, and
 * with the evidence of a tiny model.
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
                                InclusionChecks::divergence,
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
                                prior -> onLoadings(prior, (column, size) -> moments(column, size, prior.sparsity())),
                                prior -> onLoadings(
                                        prior,
                                        (column, size) -> InvarianceChecks.column(
                                                column, size, prior.sparsity() == LoadingPrior.Sparsity.MODEL))),
                        parts(
                                all,
                                "scores",
                                Parts::scores,
                                prior -> moments(column(prior), DATA.samples().size(), LoadingPrior.Sparsity.NONE),
                                prior -> InvarianceChecks.column(
                                        column(prior), DATA.samples().size(), false)),
                        parts(
                                all,
                                "likelihood",
                                Parts::likelihoods,
                                MomentChecks::derivatives,
                                InvarianceChecks::likelihood))
                .flatMap(tests -> tests);
    }

    private <P> Stream<DynamicTest> parts(
            Catalog all, String key, Function<Parts, List<PriorType<P>>> kind, Consumer<P> moments, Consumer<P> draws) {
        List<PriorType<P>> builtIn = kind.apply(Parts.builtIn());
        List<DynamicTest> tests = new ArrayList<>();
        for (PriorType<P> type : kind.apply(all.parts()).stream()
                .filter(type -> builtIn.stream().noneMatch(other -> isSame(type, other)))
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
                                gaps -> type.factory().apply(settings) instanceof EntryLikelihood likelihood
                                        ? MethodContract.dataFor(likelihood, gaps)
                                        : MethodContract.data(EntryLikelihood.Link.IDENTITY, gaps))));
            }
            if (key.equals("likelihood")) {
                tests.add(DynamicTest.dynamicTest(
                        title + ": units",
                        () -> UnitChecks.centring(
                                (EntryLikelihood) type.factory().apply(settings), numbers(type, settings))));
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

    /** The name alone does not tell, since a plug-in's part can take that of a built-in one from a later release. */
    private static boolean isSame(PriorType<?> one, PriorType<?> other) {
        return one.name().equals(other.name())
                && one.factory().getClass() == other.factory().getClass();
    }

    /** The values of those of a part's settings that are numbers. */
    private static Series numbers(PriorType<?> type, Settings settings) {
        return Series.of(type.settings().stream()
                .map(settings::get)
                .filter(Number.class::isInstance)
                .mapToDouble(number -> ((Number) number).doubleValue())
                .filter(Double::isFinite)
                .toArray());
    }

    private static void moments(ColumnPrior prior, int size, LoadingPrior.Sparsity sparsity) {
        ColumnChecks checks = new ColumnChecks(prior, size);
        if (sparsity != LoadingPrior.Sparsity.NONE) {
            checks.inclusions();
        }
        checks.moments();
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
