package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Planted;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.internal.inference.variational.search.SearchStep;
import org.ngfa.core.internal.inference.variational.search.SearchSteps;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.recipe.InclusionOdds;
import org.ngfa.core.recipe.Move;
import org.ngfa.core.recipe.Start;

/** A researcher changes one step of a recipe and keeps the rest. The data have two factors. */
class RecipeTest {
    private static final int SAMPLES = 50;
    private static final Planted PLANTED = Planted.draw(List.of("ss", "s-"), SAMPLES, new int[] {50, 30}, 3, 0, 1);
    private static final Matrix TRUTH = Matrix.of(PLANTED.scores());
    private static final Start EMPTY = new FixedStart("empty", Matrix.generate(SAMPLES, 0, TRUTH::get));
    private static final Start FIRST = new FixedStart("first", Matrix.generate(SAMPLES, 1, TRUTH::get));

    /** Adds the second true factor to a fit that has one. */
    private static final Move SECOND = new ScriptedMove(
            "second", fit -> fit.scores().columns() == 1 ? List.of(adding(TRUTH.column(1))) : List.of());

    private static final List<String> STANDARD =
            SearchSteps.STANDARD.stream().map(SearchStep::name).toList();
    private static final FittedModel PLAIN = fit(Recipe.cvi());

    @Test
    void aRecipeUnderAnotherNameFitsAsBefore() {
        FittedModel mine = fit(Recipe.cvi().named("mine", "The same"));

        assertThat(mine.provenance().method()).isEqualTo("mine");
        assertThat(mine.withProvenance(PLAIN.provenance())).isEqualTo(PLAIN);
        assertThat(fit(Recipe.meanField()).scores()).isNotEqualTo(PLAIN.scores());
    }

    @Test
    void aFitBeginsAtItsRecipesStartUnlessTheSettingNamesAnother() {
        Recipe recipe = Recipe.cvi().withStart(FIRST);

        FittedModel kept = fit(recipe, "search", "false");

        assertThat(kept.factors()).isOne();
        assertThat(PLANTED.recovery(kept, 0)).isGreaterThan(0.95);
        assertThat(fit(recipe, "start", "spectral")).isEqualTo(PLAIN);
    }

    @Test
    void theSearchMakesUpForAStartWithoutFactors() {
        Recipe recipe = Recipe.cvi().withStart(EMPTY);

        assertThat(PLANTED.worstRecovery(fit(recipe))).isGreaterThan(0.95);
        assertThat(fit(recipe, "search", "false").factors()).isZero();
    }

    @Test
    void aStartOfTheWrongShapeOrWithGapsIsRefused() {
        for (Matrix scores :
                List.of(Matrix.generate(3, 1, TRUTH::get), Matrix.generate(SAMPLES, 1, (n, k) -> Double.NaN))) {
            assertThatThrownBy(() -> fit(Recipe.cvi().withStart(new FixedStart("bad", scores))))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("finite", "50 samples");
        }
    }

    @Test
    void theStartsAndMovesOfPartsAreUsedOnlyIfTheyAreNamed() {
        Method method = new Cvi(Parts.builtIn().withStart(FIRST).withMove(SECOND));

        assertThat(fit(method)).isEqualTo(PLAIN);
        assertThat(fit(method, "start", "first", "moves", "merge").factors()).isOne();
        assertThat(fit(method, "start", "first", "moves", "merge,second").factors())
                .isEqualTo(2);
        assertThatThrownBy(() -> fit(new Cvi(), "start", "first")).hasMessageContainingAll("first", "spectral");
        assertThatThrownBy(() -> fit(new Cvi(), "moves", "second")).hasMessageContaining("no move");
    }

    @Test
    void aRecipesMoveComesAfterTheOthers() {
        assertThat(moves(fit(Recipe.cvi().withMove(SECOND))))
                .startsWith(STANDARD.toArray(String[]::new))
                .endsWith("second");
        assertThat(moves(PLAIN)).isEqualTo(STANDARD);
    }

    @Test
    void aMoveWithABuiltInNameTakesItsPlaceButAStartIsRefused() {
        List<Move.Fit> seen = new ArrayList<>();
        Move merge = new ScriptedMove("merge", fit -> {
            seen.add(fit);
            return List.of();
        });
        assertThat(moves(fit(Recipe.cvi().withMove(merge)))).isEqualTo(moves(PLAIN));
        assertThat(seen).isNotEmpty();
        assertThatThrownBy(() -> Recipe.cvi().with(Parts.builtIn().withStart(new FixedStart("spectral", TRUTH))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'spectral'");
    }

    @Test
    void aMoveSeesTheFitAndCanExchangeAFactor() {
        List<Move.Fit> seen = new ArrayList<>();
        Move exchange = new ScriptedMove("exchange", fit -> {
            seen.add(fit);
            return List.of(new Move.Proposal(Set.of(0), List.of(Series.of(TRUTH.column(0)))));
        });
        Start weaker = new FixedStart("weaker", Matrix.generate(SAMPLES, 1, (n, k) -> TRUTH.get(n, 1)));
        Recipe recipe = Recipe.cvi().withStart(weaker).withMove(exchange).withDefault("max-factors", "1");

        assertThat(PLANTED.recovery(fit(recipe, "moves", "merge"), 0)).isLessThan(0.5);
        assertThat(PLANTED.recovery(fit(recipe, "moves", "exchange"), 0)).isGreaterThan(0.95);
        assertThat(Math.abs(new PearsonsCorrelation()
                        .correlation(seen.get(0).scores().column(0), TRUTH.column(1))))
                .isGreaterThan(0.95);
        assertThat(seen.get(0).loadings()).extracting(Matrix::rows).containsExactly(50, 30);
    }

    @Test
    void aHarmfulMoveCostsSweepsAndChangesNothing() {
        FittedModel model = fit(Recipe.cvi()
                .withMove(new ScriptedMove("drop", fit -> List.of(new Move.Proposal(Set.of(0), List.of())))));

        assertThat(tally(model, "drop")).startsWith(1, 0, 0);
        assertThat(model.diagnostics().iterations())
                .isEqualTo(PLAIN.diagnostics().iterations() + (int) tally(model, "drop")[3])
                .isGreaterThan(PLAIN.diagnostics().iterations());
        assertThat(model.scores()).isEqualTo(PLAIN.scores());
    }

    @Test
    void aProposalThatWouldPassTheCeilingIsNotTried() {
        FittedModel model = fit(Recipe.cvi().withStart(FIRST).withMove(SECOND), "moves", "second", "max-factors", "1");

        assertThat(tally(model, "second")).containsOnly(0);
    }

    static Stream<Move.Proposal> impossibleProposals() {
        return Stream.of(
                new Move.Proposal(Set.of(2), List.of()),
                new Move.Proposal(Set.of(-1), List.of()),
                adding(new double[SAMPLES - 1]),
                adding(Vectors.filled(SAMPLES, Double.NaN)));
    }

    @ParameterizedTest
    @MethodSource("impossibleProposals")
    void anImpossibleProposalIsRefusedWithTheMovesName(Move.Proposal proposal) {
        assertThatThrownBy(() -> fit(Recipe.cvi().withMove(new ScriptedMove("bad", fit -> List.of(proposal)))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Move 'bad'", "0 to 1", "50 finite scores");
    }

    @Test
    void theOddsOfMeanFieldWrittenOutGiveItsFitAndLowerOnesASparserOne() {
        InclusionOdds own = (rate, ones, variance, features) -> unused -> Gamma.digamma(Math.exp(rate.logOnes()) + ones)
                - Gamma.digamma(Math.exp(rate.logZeros()) + features - ones);
        InclusionOdds lower = (rate, ones, variance, features) ->
                own.of(rate, ones, variance, features).andThen(odds -> odds - 5);
        double included = included(fit(Recipe.meanField()));

        assertThat(included(fit(Recipe.meanField().withOdds(own)))).isCloseTo(included, within(1e-5));
        assertThat(included(fit(Recipe.meanField().withOdds(lower)))).isLessThan(included - 0.5);
    }

    @Test
    void oddsAreNotAskedForUnderAFixedProbability() {
        Recipe absurd = Recipe.cvi().withOdds((rate, ones, variance, features) -> own -> -1000);

        assertThat(fit(absurd, "inclusion", "fixed", "max-factors", "3"))
                .isEqualTo(fit(Recipe.cvi(), "inclusion", "fixed", "max-factors", "3"));
        assertThat(fit(absurd).scores()).isNotEqualTo(PLAIN.scores());
    }

    @ParameterizedTest
    @CsvSource({"extrapolate, false, true", "slab, element, factor", "moves, merge, default"})
    void aDefaultActsAsTheSettingAndGivesWayToIt(String key, String value, String usual) {
        Recipe recipe = Recipe.cvi().withDefault(key, value);

        assertThat(fit(recipe)).isEqualTo(fit(Recipe.cvi(), key, value)).isNotEqualTo(PLAIN);
        assertThat(fit(recipe, key, usual)).isEqualTo(PLAIN);
    }

    @ParameterizedTest
    @CsvSource({"tolerence, 1e-3", "kappa, 2", "likelihood, counts"})
    void aDefaultThatWouldHaveNoEffectIsRefused(String key, String value) {
        assertThatThrownBy(() -> Recipe.cvi().withDefault(key, value).with(Parts.builtIn()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'" + key + "'");
    }

    @Test
    void theSettingChoosesTheMovesAndTheirOrder() {
        List<String> withoutMerge =
                STANDARD.stream().filter(name -> !name.equals("merge")).toList();

        assertThat(moves(fit(Recipe.cvi(), "moves", "unmix,add"))).containsExactly("unmix", "add");
        assertThat(moves(fit(Recipe.cvi(), "moves", "default,-merge"))).isEqualTo(withoutMerge);
        assertThat(moves(fit(Recipe.cvi(), "moves", "-merge"))).isEqualTo(withoutMerge);
        assertThat(moves(fit(Recipe.cvi(), "moves", "merge,default")))
                .startsWith("merge")
                .hasSameSizeAs(STANDARD);
        assertThat(moves(fit(Recipe.cvi(), "moves", ""))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"marge, true", "'default,-marge', true", "marge, false"})
    void aMisspeltMoveIsRefusedWithTheNearest(String moves, String search) {
        assertThatThrownBy(() -> fit(Recipe.cvi(), "moves", moves, "search", search))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'moves'", "'marge'", "merge");
    }

    @Test
    void theTallyHasTheGainAndTheSweepsThatTheTraceShows() {
        FittedModel model = fit(Recipe.cvi().withStart(FIRST).withMove(SECOND), "moves", "second");
        List<TracePoint> trace = model.diagnostics().trace();
        int jump = (int) trace.stream().takeWhile(point -> point.factors() == 1).count();
        TracePoint before = trace.get(jump - 1);
        TracePoint after = trace.get(jump);

        assertThat(tally(model, "second"))
                .containsExactly(1, 1, after.objective() - before.objective(), after.iteration() - before.iteration());
        assertThat(fit(Recipe.cvi(), "search", "false").attributes().has("search"))
                .isFalse();
    }

    @Test
    void theTallyAddsUpOverRestarts() {
        Recipe recipe = Recipe.cvi().withStart(FIRST).withMove(SECOND).withDefault("moves", "second");

        assertThat(tally(fit(recipe, "restarts", "3"), "second")).startsWith(3, 3);
    }

    @Test
    void aFitResumedAlongTheWayEndsWithTheSameTally() {
        Method method =
                Recipe.cvi().withStart(EMPTY).withDefault("restarts", "2").with(Parts.builtIn());
        Kept kept = new Kept(Optional.empty(), new ArrayList<>());
        FittedModel unbroken =
                method.fit(PLANTED.data(), Settings.defaults(), context().withCheckpoints(kept));
        assertThat(tally(unbroken, "add")[1]).isGreaterThanOrEqualTo(2);

        int last = kept.states().size() - 1;
        assertThat(IntStream.rangeClosed(0, 6).mapToObj(sixth -> kept.states().get(sixth * last / 6)))
                .allSatisfy(state -> {
                    FitContext resumed = context().withCheckpoints(new Kept(Optional.of(state), new ArrayList<>()));
                    assertThat(method.fit(PLANTED.data(), Settings.defaults(), resumed)
                                    .attributes()
                                    .child("search"))
                            .isEqualTo(unbroken.attributes().child("search"));
                });
    }

    private static FittedModel fit(Recipe recipe, String... keysAndValues) {
        return fit(recipe.with(Parts.builtIn()), keysAndValues);
    }

    private static FittedModel fit(Method method, String... keysAndValues) {
        Settings settings = Settings.defaults();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            settings = settings.with(keysAndValues[i], keysAndValues[i + 1]);
        }
        return method.fit(PLANTED.data(), settings, context());
    }

    private static FitContext context() {
        return FitContext.defaults().withThreads(1);
    }

    private static List<String> moves(FittedModel model) {
        return model.attributes().child("search").list("moves");
    }

    /** Proposed, accepted, gain and sweeps. */
    private static double[] tally(FittedModel model, String move) {
        return model.attributes()
                .child("search")
                .matrix("tally")
                .row(moves(model).indexOf(move));
    }

    /** The expected number of loadings that are not zero. */
    private static double included(FittedModel model) {
        return model.views().stream()
                .flatMap(view ->
                        Arrays.stream(Objects.requireNonNull(view.inclusion()).toArray()))
                .flatMapToDouble(Arrays::stream)
                .sum();
    }

    private static Move.Proposal adding(double[] scores) {
        return new Move.Proposal(Set.of(), List.of(Series.of(scores)));
    }

    private record FixedStart(String name, Matrix fixed) implements Start {
        @Override
        public Matrix scores(Passes data, int most, RandomGenerator random) {
            return fixed;
        }
    }

    private record ScriptedMove(String name, Function<Fit, List<Proposal>> proposals) implements Move {
        @Override
        public List<Proposal> propose(Fit fit, RandomGenerator random) {
            return proposals.apply(fit);
        }
    }

    private record Kept(Optional<byte[]> saved, List<byte[]> states) implements Checkpoints {
        @Override
        public void offer(Supplier<byte[]> state) {
            states.add(state.get());
        }
    }
}
