package org.ngfa.core.internal.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.analysis.predict.DenseRemainder;
import org.ngfa.core.likelihood.EntryLikelihood;

class CalibratorTest {
    /** Twelve factors, of which a fit may have three: the rest is for the remainder. */
    private static final Dataset ALL = draw(500, 30, 12, 1);

    private static final Dataset TRAINING = rows(ALL, 0, 150);
    private static final Dataset NEW = rows(ALL, 150, 500);
    private static final FittedModel PLAIN = fit(TRAINING);
    private static final List<FittedModel> REFITS = refits(TRAINING);
    private static final FittedModel MODEL = calibrate(PLAIN, TRAINING, REFITS, 1);

    @Test
    void theRemainderPredictsWhatTheFactorsLeaveOutAndHeldOutScoresForetellIt() {
        Dataset given = Dataset.of(NEW.views().get(0));
        double plain = explained(PLAIN.predict(given), 1);
        double blended = explained(MODEL.predict(given), 1);
        HeldOut foretold = HeldOut.of(MODEL).get(1);

        assertThat(blended).isGreaterThan(plain + 0.2);
        assertThat(foretold.samples()).isEqualTo(150);
        assertThat(foretold.remainderWeight()).isGreaterThan(0.8);
        assertThat(foretold.fromOthers()).isCloseTo(blended, within(0.05));
        assertThat(foretold.fromOthersByFactors()).isCloseTo(plain, within(0.05));
    }

    @Test
    void someOfTheSamplesServeForAll() {
        FittedModel model = calibrate(PLAIN, rows(TRAINING, 0, 100), REFITS, 1);
        Dataset given = Dataset.of(NEW.views().get(0));
        double blended = explained(model.predict(given), 1);

        assertThat(HeldOut.of(model).get(1).samples()).isEqualTo(100);
        assertThat(HeldOut.of(model).get(1).fromOthers()).isCloseTo(blended, within(0.05));
        assertThat(blended).isCloseTo(explained(MODEL.predict(given), 1), within(0.05));
    }

    @Test
    void enoughSamplesAreBoundedAndHoldARareView() {
        double[][] rows = new double[1000][];
        Arrays.fill(rows, new double[20_000]);
        Dataset outline = Dataset.of(
                View.wrap("wide", names("s", 1000), names("f", 20_000), rows),
                View.wrap("rare", List.of("x"), List.of("f"), new double[1][1]));
        assertThat(Calibrator.enoughSamples(outline)).hasSize(499 + 1).contains("x");
    }

    private static List<String> names(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
    }

    @Test
    void intervalsAreNarrowedToCoverNinetyPercent() {
        Dataset given = Dataset.of(NEW.views().get(0));
        Prediction prediction = MODEL.predict(given);
        double covered = IntStream.range(0, 350 * 30)
                .filter(at -> Math.abs(NEW.get(1, at / 30, at % 30) - prediction.mean("b", at / 30, at % 30))
                        < 1.645 * prediction.standardDeviation("b", at / 30, at % 30))
                .count();
        assertThat(covered / (350 * 30)).isBetween(0.88, 0.93);
        double widening = HeldOut.of(MODEL).get(1).widening();
        assertThat(widening).isLessThan(1);
        assertThat(prediction.standardDeviation("b", 3, 4))
                .isEqualTo(widening * PLAIN.predict(given).standardDeviation("b", 3, 4));
    }

    @Test
    void missingEntriesAreImputedAndGivenOnesKeepTheirReconstruction() {
        View whole = NEW.views().get(1);
        Dataset gappy = Dataset.of(changed(whole, (n, d) -> (n + d) % 6 == 0 ? Double.NaN : whole.get(n, d)));
        Prediction plain = PLAIN.predict(gappy);
        Prediction blended = MODEL.predict(gappy);

        assertThat(explained(blended, 6)).isGreaterThan(explained(plain, 6) + 0.15);
        assertThat(blended.scores()).isEqualTo(plain.scores());
        assertThat(blended.mean("b", 0, 1)).isEqualTo(plain.mean("b", 0, 1));
        assertThat(blended.standardDeviation("b", 0, 1)).isEqualTo(plain.standardDeviation("b", 0, 1));
        assertThat(MODEL.predict(rows(gappy, 7, 8)).mean("b").row(0))
                .isEqualTo(blended.mean("b").row(7));
    }

    @Test
    void viewsWithNothingInCommonScoreAboutZero() {
        Dataset apart =
                Dataset.of(TRAINING.views().get(0), draw(150, 30, 12, 2).views().get(1));
        HeldOut heldOut = HeldOut.of(calibrated(apart)).get(1);
        assertThat(heldOut.fromOthers()).isBetween(-0.03, 0.01);
        assertThat(heldOut.imputed()).isGreaterThan(0.4);
    }

    @Test
    void aViewThatManySamplesLackIsStillPredicted() {
        Dataset partly = Dataset.of(
                TRAINING.views().get(0), rows(TRAINING, 0, 90).views().get(1));
        FittedModel model = calibrated(partly);
        Dataset given = Dataset.of(NEW.views().get(0));
        assertThat(HeldOut.of(model).get(0).samples()).isEqualTo(90);
        assertThat(explained(model.predict(given), 1))
                .isGreaterThan(explained(fit(partly).predict(given), 1) + 0.1);
    }

    @Test
    void aSingleViewHasOnlyItsImputationScored() {
        HeldOut heldOut =
                HeldOut.of(calibrated(Dataset.of(TRAINING.views().get(0)))).get(0);
        assertThat(heldOut.samples()).isZero();
        assertThat(heldOut.fromOthers()).isNaN();
        assertThat(heldOut.imputed()).isGreaterThan(0.4);
    }

    @Test
    void neitherThreadsNorTheOrderOfTheDataChangeAnything() {
        int[] backwards = IntStream.range(0, 150).map(n -> 149 - n).toArray();
        List<View> views = new ArrayList<>(TRAINING.views());
        Collections.reverse(views);
        views.replaceAll(view -> view.selectSamples(backwards).selectFeatures(Arrays.copyOfRange(backwards, 120, 150)));
        assertThat(calibrate(PLAIN, Dataset.of(views), REFITS, 3)).isEqualTo(MODEL);
    }

    @Test
    void countsAreJudgedByTheirProportionsOnALogScale() {
        ErrorScale scale = ErrorScale.of(EntryLikelihood.Link.LOG, new double[] {0, 3, 9}, new double[] {1, 1, 1});
        assertThat(scale.errors(new double[] {0, 100, 300})).containsExactly(new double[3], within(1e-12));
        assertThat(scale.errors(new double[] {1, 1, 2})[0]).isCloseTo(-Math.log(4), within(1e-12));
    }

    @Test
    void predictingOnlyTheChangedSamplesAgainGivesTheErrorsOfAll() {
        View second = TRAINING.views().get(1);
        Dataset wild = Dataset.of(
                TRAINING.views().get(0), changed(second, (n, d) -> n % 35 == 0 && d < 6 ? 500 : second.get(n, d)));
        List<String> leftOut = TRAINING.samples().stream()
                .filter(Predicate.not(REFITS.get(0).samples()::contains))
                .toList();
        RefitModel refit = RefitModel.of(REFITS.get(0), 0, TRAINING, Map.of());
        RefitTrial screened = new RefitTrial(refit, PLAIN, TRAINING, leftOut);
        RefitTrial given = new RefitTrial(refit, PLAIN, wild, leftOut);
        Set<String> changed = given.samplesUnlike(screened);

        TrialErrors mended =
                TrialErrors.of(screened, sample -> true).replacing(changed, TrialErrors.of(given, changed::contains));

        assertThat(changed).hasSize(5);
        assertThat(squares(mended))
                .isEqualTo(squares(TrialErrors.of(given, sample -> true)))
                .isNotEqualTo(squares(TrialErrors.of(screened, sample -> true)));
    }

    private static Map<String, Double> squares(TrialErrors trial) {
        Map<String, Double> squares = new HashMap<>();
        Map.of("absent", trial.absent(), "partial", trial.partial())
                .forEach((task, views) -> views.forEach((view, errors) -> errors.forEach(
                        sample -> squares.merge(task + view + sample.sample(), sample.squares(3, 0.5), Double::sum))));
        return squares;
    }

    @Test
    void withoutRefitsThereAreNoScores() {
        assertThat(HeldOut.of(new Analysis(new Cvi())
                        .fit(TRAINING, Settings.defaults().with("resamples", 0))))
                .isEmpty();
    }

    /** Wide and tall data are summarised exactly, and data that are large both ways by the random iteration. */
    @ParameterizedTest
    @CsvSource({"21, 30, 15, 1e-8", "90, 8, 16, 1e-6", "230, 110, 100, 0.02"})
    void theRemainderIsRidgeRegressionOnTheLeadingComponents(int samples, int width, int rank, double tolerance) {
        Dataset data = draw(samples, width, 12, 3);
        FittedModel model = fit(data);
        RealMatrix scaled = MatrixUtils.createRealMatrix(samples, 2 * width);
        double[] means = new double[2 * width];
        for (int d = 0; d < 2 * width; d++) {
            int view = d / width;
            int feature = d % width;
            double[] column = IntStream.range(0, samples)
                    .mapToDouble(n -> data.get(view, n, feature))
                    .toArray();
            double mean = Arrays.stream(column).average().orElseThrow();
            double scale = model.views().get(view).scales().get(feature);
            scaled.setColumn(
                    d, Arrays.stream(column).map(x -> (x - mean) / scale).toArray());
            means[d] = mean;
        }
        RealMatrix leading = new SingularValueDecomposition(scaled).getV().getSubMatrix(0, 2 * width - 1, 0, rank - 1);
        RealMatrix truncated = scaled.multiply(leading).multiply(leading.transpose());
        RealMatrix inputs = truncated.getSubMatrix(0, samples - 1, 1, width - 1);
        RealMatrix gram = inputs.transpose()
                .multiply(inputs)
                .add(MatrixUtils.createRealIdentityMatrix(width - 1).scalarMultiply(0.7 * samples));
        double expected = new LUDecomposition(gram)
                .getSolver()
                .solve(inputs.preMultiply(truncated.getColumnVector(width + 2)))
                .dotProduct(scaled.getRowVector(4).getSubVector(1, width - 1));

        DenseRemainder remainder =
                CovarianceSummary.of(model, new AlignedData(model, data)).orElseThrow();
        double[] given = data.views().get(0).row(4);
        given[0] = Double.NaN;
        double predicted = remainder.mean(
                1, 2, remainder.given(List.of(given, new double[0])).coordinates(0.7));

        assertThat(remainder.parts().get(0).components()[0]).hasSize(rank);
        assertThat((predicted - means[width + 2])
                        / model.views().get(1).scales().get(2))
                .isCloseTo(expected, within(tolerance));
    }

    private static double explained(Prediction prediction, int every) {
        double error = 0;
        double total = 0;
        for (int n = 0; n < 350; n++) {
            for (int d = (every - n % every) % every; d < 30; d += every) {
                error += Math.pow(NEW.get(1, n, d) - prediction.mean("b", n, d), 2);
                total += Math.pow(NEW.get(1, n, d) - 5, 2);
            }
        }
        return 1 - error / total;
    }

    private static FittedModel calibrated(Dataset data) {
        return calibrate(fit(data), data, refits(data), 1);
    }

    private static FittedModel fit(Dataset data) {
        Settings settings = Settings.defaults().with("max-factors", "3").with("search", "false");
        return new Cvi().fit(data, settings, FitContext.defaults().withThreads(1));
    }

    private static List<FittedModel> refits(Dataset data) {
        return IntStream.range(0, 5)
                .mapToObj(fold ->
                        fit(data.selectSamples(IntStream.range(0, data.samples().size())
                                .filter(n -> n % 5 != fold)
                                .mapToObj(data.samples()::get)
                                .toList())))
                .toList();
    }

    private static Dataset draw(int samples, int features, int factors, long seed) {
        Random random = new Random(seed);
        RealMatrix scores = normal(random, samples, factors);
        return Dataset.of(List.of("a", "b").stream()
                .map(name -> View.of(
                        name,
                        scores.multiply(normal(random, factors, features))
                                .add(normal(random, samples, features).scalarMultiply(2))
                                .scalarAdd(5)
                                .getData()))
                .toList());
    }

    private static RealMatrix normal(Random random, int rows, int columns) {
        return MatrixUtils.createRealMatrix(
                Matrix.generate(rows, columns, (i, j) -> random.nextGaussian()).toArray());
    }

    private static View changed(View view, Matrix.Cell entry) {
        return View.of(
                view.name(),
                view.samples(),
                view.features(),
                Matrix.generate(view.samples().size(), view.features().size(), entry)
                        .toArray());
    }

    private static Dataset rows(Dataset data, int from, int to) {
        return data.selectSamples(data.samples().subList(from, to));
    }

    private static FittedModel calibrate(FittedModel model, Dataset data, List<FittedModel> refits, int threads) {
        return new Calibrator(data, Optional.empty(), Map.of(), Optional.empty()).calibrate(model, refits, threads);
    }
}
