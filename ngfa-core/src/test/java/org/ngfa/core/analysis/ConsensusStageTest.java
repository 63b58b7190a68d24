package org.ngfa.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Planted;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.core.engine.MeanField;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.engine.Recipe;
import org.ngfa.core.internal.analysis.consensus.Members;
import org.ngfa.core.numerics.FactorMatching;

class ConsensusStageTest {
    private static final Planted PLANTED = Planted.draw(List.of("dd-", "d-d"), 60, new int[] {30, 24}, 2, 0, 3);
    private static final FitContext ONE_THREAD = FitContext.defaults().withThreads(1);
    private static final Analysis ANALYSIS = new Analysis(new Cvi());
    private static final Settings ASKED = Settings.defaults().with("consensus", true);

    /** cvi, as a method that declares no abilities, and keeps its fits. */
    private record Plain(List<FittedModel> fits) implements Method {
        Plain() {
            this(new CopyOnWriteArrayList<>());
        }

        @Override
        public String name() {
            return "plain";
        }

        @Override
        public String description() {
            return "cvi, without its abilities";
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of();
        }

        @Override
        public FittedModel fit(Dataset data, Settings settings, FitContext context) {
            FittedModel fit = new Cvi().fit(data, settings, context);
            fits.add(fit);
            return fit;
        }
    }

    private record Stored(Optional<byte[]> saved, List<byte[]> offered) implements Checkpoints {
        @Override
        public void offer(Supplier<byte[]> state) {
            offered.add(state.get());
        }
    }

    @Test
    void itIsTheDefaultAndTheSameOnAnyNumberOfThreads() {
        FittedModel model = ANALYSIS.fit(PLANTED.data(), Settings.defaults(), ONE_THREAD);

        assertThat(Members.count(model)).isEqualTo(11);
        assertThat(FactorTrust.refits(model)).isEqualTo(10);
        assertThat(FactorTrust.of(model))
                .hasSize(3)
                .allMatch(factor -> factor.reproducible() == FactorTrust.Reproducible.YES);
        assertThat(model.diagnostics().converged()).isTrue();
        assertThat(model.diagnostics().warnings()).isEmpty();
        assertThat(ANALYSIS.fit(PLANTED.data(), Settings.defaults(), ONE_THREAD.withThreads(3)))
                .isEqualTo(model);
        assertThat(Members.count(new Analysis(new MeanField()).fit(PLANTED.data())))
                .isEqualTo(11);
    }

    @ParameterizedTest
    @CsvSource({"consensus, false", "resamples, 0", "resamples, 1"})
    void oneFitIsTheAnswerIfAskedForOrIfRefitsAreTooFew(String key, String value) {
        FittedModel model = ANALYSIS.fit(
                PLANTED.data(), Settings.defaults().with(key, value).with("sort", false));

        assertThat(Members.count(model)).isZero();
        assertThat(model.scores()).isEqualTo(new Cvi().fit(PLANTED.data()).scores());
    }

    @Test
    void anyMethodGivesOneIfAsked() {
        Plain plain = new Plain();
        FittedModel model = new Analysis(plain).fit(PLANTED.data(), ASKED);

        assertThat(plain.fits()).hasSize(11);
        assertThat(model.provenance().method()).isEqualTo("plain");
        assertThat(
                        FactorMatching.correlations(
                                model.scores().mean(),
                                ANALYSIS.fit(PLANTED.data()).scores().mean())[0][0])
                .isGreaterThan(0.9999);
        assertThat(Members.count(new Analysis(new Plain()).fit(PLANTED.data()))).isZero();
        assertThat(new Analysis(new Gibbs())
                        .fit(PLANTED.data(), ASKED.with("resamples", 2).with("max-iterations", 40))
                        .factors())
                .isEqualTo(3);
    }

    @Test
    void stabilityIsTheRootOfTheMeanCosineBetweenRefits() {
        Plain plain = new Plain();
        FittedModel model = new Analysis(plain).fit(PLANTED.data(), ASKED.with("sort", false), ONE_THREAD);
        RealVector own = scaled(model, model, 0);
        List<RealVector> versions = plain.fits().stream()
                .skip(1)
                .map(refit -> IntStream.range(0, refit.factors())
                        .mapToObj(k -> scaled(refit, model, k))
                        .max(Comparator.comparingDouble(version -> Math.abs(version.cosine(own))))
                        .orElseThrow())
                .toList();
        double sum = 0;
        for (int first = 0; first < 10; first++) {
            for (int second = 0; second < first; second++) {
                sum += Math.abs(versions.get(first).cosine(versions.get(second)));
            }
        }

        assertThat(FactorTrust.of(model).get(0).stability()).isCloseTo(Math.sqrt(sum / 45), within(1e-12));
    }

    /** A mean of two lies at a cosine of 0.7 or more from each, however little they agree. */
    @Test
    void fewMembersDoNotFlatterTheirMean() {
        Random random = new Random(1);
        Dataset noise = Dataset.of(View.of(
                "a", Matrix.generate(40, 200, (n, d) -> random.nextGaussian()).toArray()));
        Method arbitrary = Recipe.cvi()
                .withDefault("start", "random")
                .withDefault("search", "false")
                .with(Parts.builtIn());
        Settings brief = Settings.defaults()
                .with("max-iterations", 1)
                .with("max-factors", 4)
                .with("screen", false);

        assertThat(FactorTrust.of(new Analysis(arbitrary).fit(noise, brief.with("resamples", 2))))
                .isNotEmpty()
                .allMatch(factor -> factor.stability() < 0.6);
    }

    @Test
    void aResumedFitMakesOnlyTheMembersThatItLacks() {
        Stored first = new Stored(Optional.empty(), new ArrayList<>());
        FittedModel unbroken = new Analysis(new Plain()).fit(PLANTED.data(), ASKED, ONE_THREAD.withCheckpoints(first));
        Plain rest = new Plain();
        byte[] halfway = first.offered().get(first.offered().size() / 2);

        FittedModel resumed = new Analysis(rest)
                .fit(
                        PLANTED.data(),
                        ASKED,
                        ONE_THREAD.withThreads(2).withCheckpoints(new Stored(Optional.of(halfway), new ArrayList<>())));

        assertThat(resumed).isEqualTo(unbroken);
        assertThat(rest.fits()).hasSizeBetween(3, 8);
        assertThatThrownBy(() -> ANALYSIS.fit(
                        PLANTED.data(),
                        ASKED,
                        ONE_THREAD.withCheckpoints(
                                new Stored(Optional.of(Arrays.copyOf(halfway, 500)), new ArrayList<>()))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void membersMayBeShortButNotCutShortByTheUser() {
        Diagnostics planned = ANALYSIS.fit(PLANTED.data(), Settings.defaults().with("member-iterations", 3))
                .diagnostics();
        Diagnostics cut = ANALYSIS.fit(PLANTED.data(), Settings.defaults().with("max-iterations", 3))
                .diagnostics();

        assertThat(planned.converged()).isTrue();
        assertThat(planned.warnings()).isEmpty();
        assertThat(cut.converged()).isFalse();
        assertThat(cut.warnings()).singleElement().asString().contains("--max-iterations");
    }

    /** The third factor is certain, but holds 0.3% of the variance. */
    @Test
    void aHigherCeilingIsAdvisedOnlyWhereSamplesLeftOutGain() {
        Random random = new Random(1);
        Matrix scores = Matrix.generate(150, 3, (n, k) -> random.nextGaussian());
        Dataset data = Dataset.of(View.of(
                "a",
                Matrix.generate(
                                150,
                                60,
                                (n, d) -> (d % 3 == 2 ? 0.8 : 10) * scores.get(n, d % 3) + random.nextGaussian())
                        .toArray()));
        Settings settings = Settings.defaults().with("screen", false).with("resamples", 5);

        assertThat(ANALYSIS.fit(data, settings).factors()).isEqualTo(3);
        assertThat(ANALYSIS.fit(data, settings.with("max-factors", 2))
                        .diagnostics()
                        .warnings())
                .isEmpty();
        assertThat(ANALYSIS.fit(data, settings.with("max-factors", 1))
                        .diagnostics()
                        .warnings())
                .singleElement()
                .asString()
                .contains("ceiling of 1 factor", "--max-factors");
    }

    private static RealVector scaled(FittedModel model, FittedModel units, int factor) {
        return new ArrayRealVector(model.views().stream()
                .flatMapToDouble(view -> IntStream.range(0, view.features().size())
                        .mapToDouble(d -> view.loadings().mean().get(d, factor)
                                / units.view(view.name()).scales().get(d)))
                .toArray());
    }
}
