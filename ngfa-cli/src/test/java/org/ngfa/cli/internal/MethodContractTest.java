package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.Priors;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;
import org.ngfa.testkit.MethodContract;
import org.ngfa.testkit.MomentChecks;

/** Holds every registered method and prior to the test kit. Set NGFA_PLUGINS to include further plug-ins. */
class MethodContractTest {
    private static final Catalog CATALOG = Cli.catalog();
    private static final Priors PRIORS = CATALOG.parts().priors();

    static Stream<Arguments> methods() {
        return CATALOG.methods().stream()
                .map(method -> Arguments.of(Named.of(method.name(), method), Settings.defaults()));
    }

    static Stream<Arguments> priors() {
        return Stream.of(
                        choosing("inclusion", PRIORS.inclusion()),
                        choosing("slab", PRIORS.slab()),
                        choosing("noise", PRIORS.noise()))
                .flatMap(cases -> cases);
    }

    @Test
    void plugInsAreAmongTheMethods() {
        assertThat(CATALOG.methods()).extracting(Method::name).contains("cvi", "plugged-in");
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource({"methods", "priors"})
    void keepsTheContract(Method method, Settings settings) {
        MethodContract.check(method, settings);
    }

    @Test
    void everyPrecisionPriorAgreesWithItsEvidence() {
        PRIORS.slab().forEach(type -> MomentChecks.precision(type.factory().apply(Settings.defaults())));
        PRIORS.noise().forEach(type -> MomentChecks.precision(type.factory().apply(Settings.defaults())));
    }

    private static <P> Stream<Arguments> choosing(String key, List<PriorType<P>> types) {
        Map<Engine, String> methods =
                Map.of(Engine.COLLAPSED, "cvi", Engine.MEAN_FIELD, "mean-field", Engine.GIBBS, "gibbs");
        return types.stream()
                .flatMap(type -> type.engines().stream()
                        .sorted()
                        .map(methods::get)
                        .map(method -> Arguments.of(
                                Named.of(method, CATALOG.method(method)),
                                Settings.defaults().with(key, type.name()).with("max-iterations", 200))));
    }
}
