package org.ngfa.baselines.internal.bass;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ngfa.baselines.internal.common.AscentRun;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.FeatureRegression;
import org.ngfa.baselines.internal.common.GaussianScores;
import org.ngfa.baselines.internal.common.NormalSampler;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.RunResult;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.SumOfLogs;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.GammaPrecision;

/** BASS: Gibbs steps to find a start, then parameter-expanded EM, then plain EM to the posterior mode. */
public final class BassRun extends AscentRun {
    private static final GammaPrecision NOISE = new GammaPrecision(1, 0.3);

    /** EM takes a loading of this size to 0 within a step or two, and never back. */
    private static final double NEGLIGIBLE = 1e-9;

    /** How many steps are of each of the first two kinds, and the tolerance of the stopping rule. */
    public record Phases(int gibbsSteps, int expandedSteps, double tolerance) {}

    private record Part(int view, LocalShrinkage.Tally tally) {}

    private final Phases plan;
    private final long seed;
    private final GaussianScores scores;
    private final List<FactorTable> loadings;
    private final List<LocalShrinkage> local;
    private final List<FactorShrinkage> upper;

    /** View × feature. */
    private double[][] noisePrecisions;

    private int step;
    private int nonZero;

    public BassRun(ViewPasses data, int factors, Phases plan, long seed) {
        super(data, plan.tolerance());
        this.plan = plan;
        this.seed = seed;
        scores = new GaussianScores(factors, data.samples(), new RandomStream(seed));
        loadings = data.tables(factors, 0);
        local = data.perView(m -> new LocalShrinkage(data.features(m), factors));
        upper = data.perView(m -> new FactorShrinkage(data.features(m), factors));
        noisePrecisions = data.perView(m -> Vectors.filled(data.features(m), 1)).toArray(double[][]::new);
    }

    /** Returns the log-likelihood of the loadings and noise, with the scores integrated out. */
    @Override
    public double step() {
        boolean sampling = ++step <= plan.gibbsSteps();
        boolean expanding = !sampling && step - plan.gibbsSteps() <= plan.expandedSteps();
        if (sampling) {
            drawParameters();
        } else {
            maximise(expanding ? PriorShapes.MILD : PriorShapes.HORSESHOE);
        }
        if (expanding) {
            reduce();
        }
        prune();
        double logLikelihood = reached(inferScores());
        if (step < plan.gibbsSteps()) {
            scores.draw(new RandomStream(seed, step, -2));
        }
        int before = nonZero;
        nonZero = loadings.stream().mapToInt(FactorTable::countNonZero).sum();
        if (sampling || expanding || nonZero != before) {
            disturbPlateau();
        }
        return logLikelihood;
    }

    private void drawParameters() {
        List<LocalShrinkage.Tally> totals = total(data.overFeatures(scores.mean(), this::drawStrip));
        RandomStream random = new RandomStream(seed, step, -1);
        for (int m = 0; m < data.views(); m++) {
            upper.get(m).draw(totals.get(m), random);
        }
    }

    private Part drawStrip(Strip strip) {
        int view = strip.view();
        RandomStream random = new RandomStream(seed, step, view, strip.from());
        RandomStream noiseRandom = new RandomStream(seed, step, view, strip.from(), 1);
        FeatureRegression regression = new FeatureRegression(strip, loadings.get(view), scores.moments());
        LocalShrinkage.Tally tally = new LocalShrinkage.Tally(factors());
        FactorShrinkage above = upper.get(view);
        LocalShrinkage own = local.get(view);
        NormalSampler joint = new NormalSampler(factors());
        for (int d = strip.from(); d < strip.to(); d++) {
            double noise = noisePrecisions[view][d];
            for (int k = 0; k < factors(); k++) {
                double[] row = joint.precision()[k];
                System.arraycopy(scores.moments()[k], 0, row, 0, k + 1);
                MathArrays.scaleInPlace(noise, row);
                row[k] += above.precision(k, own.variance(d, k));
                joint.vector()[k] = noise * strip.product(d, k);
            }
            joint.factorise();
            joint.draw(random);
            for (int k = 0; k < factors(); k++) {
                loadings.get(view).set(d, k, joint.vector()[k]);
                own.draw(d, k, joint.vector()[k], above.isSparse(k), above.scale(k), random, tally);
            }
            regression.turnTo(d);
            noisePrecisions[view][d] =
                    NOISE.draw(data.samples(), regression.error(data.squares(view, d)), noiseRandom.generator());
        }
        return new Part(view, tally);
    }

    private void maximise(PriorShapes shapes) {
        List<LocalShrinkage.Tally> totals =
                total(data.overFeatures(scores.mean(), strip -> maximiseStrip(strip, shapes)));
        for (int m = 0; m < data.views(); m++) {
            upper.get(m).maximise(totals.get(m), shapes);
        }
    }

    private Part maximiseStrip(Strip strip, PriorShapes shapes) {
        int view = strip.view();
        FeatureRegression regression = new FeatureRegression(strip, loadings.get(view), scores.moments());
        LocalShrinkage.Tally tally = new LocalShrinkage.Tally(factors());
        FactorShrinkage above = upper.get(view);
        LocalShrinkage own = local.get(view);
        for (int d = strip.from(); d < strip.to(); d++) {
            regression.turnTo(d);
            double noise = noisePrecisions[view][d];
            for (int k = 0; k < factors(); k++) {
                double precision = above.precision(k, own.variance(d, k)) + noise * regression.weight(k);
                double mode = noise * regression.evidence(k) / precision;
                double loading = Math.abs(mode) < NEGLIGIBLE ? 0 : mode;
                regression.set(k, loading);
                own.maximise(d, k, loading, above.scale(k), shapes, tally);
            }
            // A gamma's mode is its mean at a shape of one less.
            noisePrecisions[view][d] = NOISE.mean(data.samples() - 2, regression.error(data.squares(view, d)));
        }
        return new Part(view, tally);
    }

    private List<LocalShrinkage.Tally> total(List<Part> parts) {
        List<LocalShrinkage.Tally> totals = data.perView(m -> new LocalShrinkage.Tally(factors()));
        parts.forEach(part -> totals.get(part.view()).add(part.tally()));
        return totals;
    }

    /** The expanded model's scores have covariance E[Z·Zᵀ]/N = L·Lᵀ; loadings times L bring it back to I. */
    private void reduce() {
        double[][] root = SmallMatrices.cholesky(scores.moments());
        double scale = 1 / Math.sqrt(data.samples());
        for (FactorTable view : loadings) {
            for (int d = 0; d < view.lines(); d++) {
                for (int k = 0; k < root.length; k++) {
                    double sum = 0;
                    for (int j = k; j < root.length; j++) {
                        sum += view.get(d, j) * root[j][k];
                    }
                    view.set(d, k, scale * sum);
                }
            }
        }
    }

    /** A factor with a single loading is noise of that feature, so moving it there leaves the likelihood as it is. */
    private void absorbIfSingle(int factor) {
        int view = 0;
        int feature = 0;
        int found = 0;
        for (int m = 0; m < data.views() && found < 2; m++) {
            for (int d = 0; d < data.features(m) && found < 2; d++) {
                if (loadings.get(m).get(d, factor) != 0) {
                    found++;
                    view = m;
                    feature = d;
                }
            }
        }
        if (found == 1) {
            double loading = loadings.get(view).get(feature, factor);
            noisePrecisions[view][feature] = 1 / (1 / noisePrecisions[view][feature] + loading * loading);
            loadings.get(view).set(feature, factor, 0);
        }
    }

    private void prune() {
        IntStream.range(0, factors()).forEach(this::absorbIfSingle);
        int[] used = Vectors.where(factors(), k -> loadings.stream().anyMatch(view -> view.uses(k)));
        if (used.length < factors()) {
            loadings.forEach(view -> view.keep(used));
            local.forEach(view -> view.keep(used));
            upper.forEach(view -> view.keep(used));
        }
    }

    /** The E-step, which gives the log-likelihood on the way. */
    private double inferScores() {
        List<ViewPasses.Sums> sums = data.sums(data.perView(m -> loadings.get(m).operand(noisePrecisions[m])));
        scores.update(sums, Vectors.filled(data.views(), 1));
        double twice = data.samples() * scores.logDeterminant() - data.allEntries() * Math.log(2 * Math.PI);
        SumOfLogs precisions = new SumOfLogs();
        for (int m = 0; m < data.views(); m++) {
            twice += RowMatrices.dot(scores.mean(), sums.get(m).products());
            for (int d = 0; d < data.features(m); d++) {
                precisions.multiply(noisePrecisions[m][d]);
                twice -= noisePrecisions[m][d] * data.squares(m, d);
            }
        }
        return (twice + data.samples() * precisions.value()) / 2;
    }

    @Override
    public int factors() {
        return loadings.get(0).factors();
    }

    @Override
    public void sync(StateFields state) {
        step = state.sync(step);
        nonZero = state.sync(nonZero);
        scores.sync(state);
        syncPlateau(state);
        loadings.forEach(view -> view.sync(state));
        local.forEach(view -> view.sync(state));
        upper.forEach(view -> view.sync(state));
        noisePrecisions = state.sync(noisePrecisions);
    }

    @Override
    public RunResult posterior() {
        return new RunResult(scores.estimate(), data.perView(this::view), isFinished(), Map.of());
    }

    private ViewPosterior view(int view) {
        return RunResult.view(
                RunResult.certain(loadings.get(view).toMatrix()),
                null,
                d -> 1 / noisePrecisions[view][d],
                data.samples());
    }
}
