package org.ngfa.core.internal.inference.gibbs.move;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.inference.tile.LocalProducts;
import org.ngfa.core.internal.inference.tile.Products;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.internal.model.entries.Bernoulli;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.internal.model.entries.StudentT;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.SpikeAndSlab;
import org.ngfa.core.internal.model.standard.StandardScores;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.PlainKernels;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.IndependentInclusionPrior;
import org.ngfa.core.prior.Rate;

/**
 * The exact invariance test of {@link InvarianceTest}, for a model with a covariate and views of counts, of 0 and 1 and
 * of heavy tails. 5 moves × 12 statistics at 4.9 standard errors fail by chance for about one seed in 15,000.
 */
class EntryInvarianceTest {
    private static final int REPLICATES = 1000;
    private static final double LIMIT = 4.9;
    private static final int SAMPLES = 5;
    private static final int FEATURES = 2;
    private static final int FACTORS = 2;

    /** The factors, the covariate, the size factors and the constant. */
    private static final int WIDTH = FACTORS + 3;

    private static final double DEGREES = 3;
    private static final List<EntryLikelihood> LIKELIHOODS =
            List.of(new NegativeBinomial(), new Bernoulli(), new StudentT(DEGREES));
    private static final Matrix COVARIATE = Matrix.generate(SAMPLES, 1, (n, c) -> (n - 2) / 2.0);
    private static final Workers WORKERS = new Workers(1);
    private static final PreparedData SHAPES = PreparedData.of(
            Dataset.of(IntStream.range(0, 3)
                    .mapToObj(m -> View.of(
                            "view" + m,
                            Matrix.generate(SAMPLES, FEATURES, (n, d) -> isObserved(n, d) ? n : Double.NaN)
                                    .toArray()))
                    .toList()),
            Settings.defaults(),
            1);

    enum Valid {
        LOADINGS(LoadingMove::new),
        SCORES(ScoreMove::new),
        PARAMETERS(ParameterMove::new),
        SHEAR(model -> new ShearMove(model.model().slab(), model.fixed())),
        STEP(GibbsMove::step);

        final Function<ModelOnData, GibbsMove> move;

        Valid(Function<ModelOnData, GibbsMove> move) {
            this.move = move;
        }
    }

    @Property(seed = "1")
    void aMoveLeavesTheJointDistributionUnchanged(@ForAll Valid move) {
        assertThat(Arrays.stream(standardScores(move.move, LIKELIHOODS)))
                .isNotEmpty()
                .allMatch(score -> score < LIMIT);
    }

    @Test
    void weightsThatAreHalfOfWhatTheyShouldBeAreCaught() {
        EntryLikelihood broken = (EntryLikelihood) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {EntryLikelihood.class}, (proxy, method, arguments) -> {
                    Object result = method.invoke(LIKELIHOODS.get(0), arguments);
                    if (method.getName().equals("augment")) {
                        double[] weights = ((Entries) arguments[0]).weights();
                        Arrays.setAll(weights, i -> weights[i] / 2);
                    }
                    return result;
                });
        assertThat(Arrays.stream(
                        standardScores(LoadingMove::new, List.of(broken, LIKELIHOODS.get(1), LIKELIHOODS.get(2)))))
                .anyMatch(score -> score > LIMIT);
    }

    private static double[] standardScores(Function<ModelOnData, GibbsMove> moves, List<EntryLikelihood> assumed) {
        RandomGenerator random = new SplittableRandom(1);
        Map<Integer, SummaryStatistics> changes = new TreeMap<>();
        for (int replicate = 0; replicate < REPLICATES; ) {
            ChainState state = parameters(random);
            List<Matrix> values = IntStream.range(0, 3)
                    .mapToObj(m -> Matrix.generate(
                            SAMPLES, FEATURES, (n, d) -> isObserved(n, d) ? value(state, m, n, d, random) : Double.NaN))
                    .toList();
            // Most draws of the wide offsets give data that say nothing. Choosing by the data keeps each posterior.
            if (total(values.get(0)) > 0
                    && total(values.get(0)) <= 32
                    && !(StatUtils.max(values.get(0).column(0)) > 32)
                    && total(values.get(1)) % SAMPLES > 0) {
                replicate++;
                double[] before = statistics(state, values);
                GibbsMove move = moves.apply(target(values, assumed));
                move.apply(state, random);
                move.apply(state, random);
                double[] after = statistics(state, values);
                IntStream.range(0, before.length)
                        .forEach(s -> changes.computeIfAbsent(s, key -> new SummaryStatistics())
                                .addValue(after[s] - before[s]));
            }
        }
        return changes.values().stream()
                .filter(change -> change.getStandardDeviation() > 1e-9)
                .mapToDouble(change ->
                        Math.abs(change.getMean()) / change.getStandardDeviation() * Math.sqrt((double) change.getN()))
                .toArray();
    }

    private static double total(Matrix view) {
        return Arrays.stream(view.column(1)).sum();
    }

    private static ModelOnData target(List<Matrix> values, List<EntryLikelihood> likelihoods) {
        List<TiledView> tiles = values.stream()
                .map(view -> new TiledView(
                        SAMPLES,
                        FEATURES,
                        (n, first, count, to, at) -> System.arraycopy(view.row(n), first, to, at, count),
                        true,
                        null,
                        WORKERS))
                .toList();
        Products products = new LocalProducts(
                tiles, SHAPES.views().stream().map(PreparedView::outline).toList(), new PlainKernels(), WORKERS);
        IndependentInclusionPrior inclusion = (features, truncation) -> Rate.fixed(0.6);
        Model model = Model.of(
                        likelihoods.stream()
                                .map(likelihood -> new ViewModel(likelihood, new SpikeAndSlab()))
                                .toList(),
                        inclusion,
                        new GammaSlab(3, 2, false),
                        new StandardScores(),
                        FACTORS)
                .withCovariates(COVARIATE);
        return ModelOnData.of(
                model,
                new PreparedData(SHAPES.samples(), Annotations.NONE, SHAPES.views(), products, WORKERS, List.of()));
    }

    private static ChainState parameters(RandomGenerator random) {
        double sizeSpread = 1 / Math.sqrt(Draws.gamma(random, ScoreMove.SIZE_SHAPE, ScoreMove.SIZE_RATE));
        double[] scores = new double[SAMPLES * WIDTH];
        Arrays.setAll(scores, i -> switch (i % WIDTH - FACTORS) {
            case 0 -> COVARIATE.get(i / WIDTH, 0);
            case 1 -> sizeSpread * random.nextGaussian();
            case 2 -> 1;
            default -> random.nextGaussian();
        });
        ChainState state = new ChainState(
                FACTORS,
                scores,
                IntStream.range(0, 3).mapToObj(m -> view(m, random)).toList());
        state.belief = new InclusionBelief(
                Collections.nCopies(3, Collections.nCopies(FACTORS + 1, Rate.fixed(0.6))), 0, Series.of());
        return state;
    }

    private static ViewState view(int m, RandomGenerator random) {
        double[] spreads = DoubleStream.generate(() -> 1 / Math.sqrt(Draws.gamma(random, 3, 2)))
                .limit(FACTORS)
                .toArray();
        double[] loadings = new double[FEATURES * WIDTH];
        Arrays.setAll(loadings, i -> switch (i % WIDTH - FACTORS) {
            case 0 -> random.nextGaussian();
            case 1 -> m == 0 ? 1 : 0;
            case 2 -> (m == 2 ? 1 : 10) * random.nextGaussian();
            default -> random.nextDouble() < 0.6 ? spreads[i % WIDTH] * random.nextGaussian() : 0;
        });
        double[] parameters;
        do {
            double spread = 1 / Math.sqrt(Draws.gamma(random, ParameterMove.SHAPE, ParameterMove.RATE));
            double centre = spread / Math.sqrt(ParameterMove.CENTRE_WEIGHT) * random.nextGaussian();
            parameters = DoubleStream.generate(() -> m == 1 ? 1 : Math.exp(centre + spread * random.nextGaussian()))
                    .limit(FEATURES)
                    .toArray();
        } while (Arrays.stream(parameters).anyMatch(theta -> Math.abs(Math.log(theta)) >= ParameterMove.LARGEST_LOG));
        return new ViewState(loadings, new double[SAMPLES], parameters);
    }

    private static double value(ChainState state, int m, int n, int d, RandomGenerator random) {
        double eta = predictor(state, m, n, d);
        double theta = state.views.get(m).byFeature[d];
        return switch (m) {
            case 0 ->
                PoissonSampler.of(
                                random::nextLong,
                                Math.max(1e-300, Math.min(Draws.gamma(random, theta, theta) * Math.exp(eta), 1e4)))
                        .sample();
            case 1 -> random.nextDouble() < 1 / (1 + Math.exp(-eta)) ? 1 : 0;
            default -> eta + random.nextGaussian() / Math.sqrt(theta * Draws.gamma(random, DEGREES / 2, DEGREES / 2));
        };
    }

    private static double[] statistics(ChainState state, List<Matrix> values) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (int m = 0; m < 3; m++) {
            ViewState view = state.views.get(m);
            double misfit = 0;
            for (int n = 0; n < SAMPLES; n++) {
                misfit += Math.log1p(Math.max(
                        LIKELIHOODS
                                .get(m)
                                .deviance(values.get(m).get(n, 1), predictor(state, m, n, 1), view.byFeature[1]),
                        0));
            }
            all.add(misfit)
                    .add(Arrays.stream(view.loadings)
                            .map(g -> Math.log1p(g * g))
                            .sum())
                    .add(Math.tanh(Math.log(view.byFeature[0]) / 4));
        }
        return all.add(state.ones(0))
                .add(state.scoreProduct(0, 0))
                .add(Math.log(state.scoreProduct(FACTORS + 1, FACTORS + 1)))
                .build()
                .toArray();
    }

    private static double predictor(ChainState state, int m, int n, int d) {
        return IntStream.range(0, WIDTH)
                .mapToDouble(k -> state.scores[n * WIDTH + k] * state.views.get(m).loadings[d * WIDTH + k])
                .sum();
    }

    private static boolean isObserved(int n, int d) {
        return n != 1 || d != 0;
    }
}
