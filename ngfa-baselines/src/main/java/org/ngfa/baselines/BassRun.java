package org.ngfa.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.inference.ViewPosterior;

/** BASS: Gibbs steps to find a start, then parameter-expanded EM, then plain EM to the posterior mode. */
final class BassRun implements ClimbingRun {
    private static final GammaPrior NOISE = new GammaPrior(1, 0.3);

    /** EM takes a loading of this size to 0 within a step or two, and never back. */
    private static final double NEGLIGIBLE = 1e-9;

    /** How many steps are of each of the first two kinds, and the tolerance of the stopping rule. */
    record Plan(int gibbsSteps, int expandedSteps, double tolerance) {}

    private record Part(int view, LocalShrinkage.Tally tally) {}

    private final ViewPasses data;
    private final Plan plan;
    private final long seed;
    private final GaussianScores scores;
    private final Plateau plateau;
    private final List<Table> loadings;
    private final List<LocalShrinkage> local;
    private final List<FactorShrinkage> upper;

    /** View × feature. */
    private double[][] noisePrecisions;

    private int step;
    private int nonZero;

    BassRun(ViewPasses data, int factors, Plan plan, long seed) {
        this.data = data;
        this.plan = plan;
        this.seed = seed;
        scores = new GaussianScores(factors, data.samples(), new Variates(seed));
        plateau = new Plateau(plan.tolerance(), data.allCells());
        loadings = data.tables(factors, 0);
        local = data.perView(m -> new LocalShrinkage(data.features(m), factors));
        upper = data.perView(m -> new FactorShrinkage(data.features(m), factors));
        noisePrecisions = data.perView(m -> Rows.filled(data.features(m), 1)).toArray(double[][]::new);
    }

    /** Returns the log-likelihood of the loadings and noise, with the scores integrated out. */
    @Override
    public double step() {
        boolean sampling = ++step <= plan.gibbsSteps();
        boolean expanding = !sampling && step - plan.gibbsSteps() <= plan.expandedSteps();
        if (sampling) {
            drawParameters();
        } else {
            maximise();
        }
        if (expanding) {
            reduce();
        }
        prune();
        double logLikelihood = plateau.note(inferScores());
        if (step < plan.gibbsSteps()) {
            scores.draw(new Variates(seed, step, -2));
        }
        int before = nonZero;
        nonZero = loadings.stream().mapToInt(Table::countNonZero).sum();
        if (sampling || expanding || nonZero != before) {
            plateau.disturb();
        }
        return logLikelihood;
    }

    private void drawParameters() {
        List<LocalShrinkage.Tally> totals = total(data.overFeatures(scores.mean(), this::drawStrip));
        Variates random = new Variates(seed, step, -1);
        for (int m = 0; m < data.views(); m++) {
            upper.get(m).draw(totals.get(m), random);
        }
    }

    private Part drawStrip(Strip strip) {
        int view = strip.view();
        Variates random = new Variates(seed, step, view, strip.from());
        Variates noiseRandom = new Variates(seed, step, view, strip.from(), 1);
        Regression regression = new Regression(strip, loadings.get(view), scores.moments());
        LocalShrinkage.Tally tally = new LocalShrinkage.Tally(factors());
        FactorShrinkage above = upper.get(view);
        LocalShrinkage own = local.get(view);
        JointDraw joint = new JointDraw(factors());
        for (int d = strip.from(); d < strip.to(); d++) {
            double noise = noisePrecisions[view][d];
            for (int k = 0; k < factors(); k++) {
                double[] row = joint.precision()[k];
                System.arraycopy(scores.moments()[k], 0, row, 0, k + 1);
                Rows.scale(row, noise);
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
            noisePrecisions[view][d] = NOISE.draw(data.samples(), regression.error(data.squares(view, d)), noiseRandom);
        }
        return new Part(view, tally);
    }

    private void maximise() {
        List<LocalShrinkage.Tally> totals = total(data.overFeatures(scores.mean(), this::maximiseStrip));
        for (int m = 0; m < data.views(); m++) {
            upper.get(m).maximise(totals.get(m));
        }
    }

    private Part maximiseStrip(Strip strip) {
        int view = strip.view();
        Regression regression = new Regression(strip, loadings.get(view), scores.moments());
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
                own.maximise(d, k, loading, above.scale(k), tally);
            }
            noisePrecisions[view][d] = NOISE.mode(data.samples(), regression.error(data.squares(view, d)));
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
        double[][] root = Square.cholesky(scores.moments());
        double scale = 1 / Math.sqrt(data.samples());
        for (Table view : loadings) {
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

    private void prune() {
        int[] used = Rows.where(factors(), k -> loadings.stream().anyMatch(view -> view.uses(k)));
        if (used.length < factors()) {
            loadings.forEach(view -> view.keep(used));
            local.forEach(view -> view.keep(used));
            upper.forEach(view -> view.keep(used));
        }
    }

    /** The E-step, which gives the log-likelihood on the way. */
    private double inferScores() {
        List<ViewPasses.Sums> sums = data.sums(data.perView(m -> loadings.get(m).operand(noisePrecisions[m])));
        scores.update(sums, Rows.filled(data.views(), 1));
        double twice = data.samples() * scores.logDeterminant() - data.allCells() * Math.log(2 * Math.PI);
        LogProduct precisions = new LogProduct();
        for (int m = 0; m < data.views(); m++) {
            twice += Rows.dot(scores.mean(), sums.get(m).products());
            for (int d = 0; d < data.features(m); d++) {
                precisions.multiply(noisePrecisions[m][d]);
                twice -= noisePrecisions[m][d] * data.squares(m, d);
            }
        }
        return (twice + data.samples() * precisions.value()) / 2;
    }

    @Override
    public Plateau plateau() {
        return plateau;
    }

    @Override
    public int factors() {
        return loadings.get(0).factors();
    }

    @Override
    public void pass(Tape tape) {
        step = tape.pass(step);
        nonZero = tape.pass(nonZero);
        scores.pass(tape);
        plateau.pass(tape);
        loadings.forEach(view -> view.pass(tape));
        local.forEach(view -> view.pass(tape));
        upper.forEach(view -> view.pass(tape));
        noisePrecisions = tape.pass(noisePrecisions);
    }

    @Override
    public RunResult posterior() {
        return new RunResult(scores.estimate(), data.perView(this::view), isFinished(), Map.of());
    }

    private ViewPosterior view(int view) {
        Matrix certain = Matrix.generate(data.features(view), factors(), (d, k) -> 0);
        double[] variances = Arrays.stream(noisePrecisions[view])
                .map(precision -> 1 / precision)
                .toArray();
        return RunResult.view(new Estimate(loadings.get(view).toMatrix(), certain), null, variances, data.samples());
    }
}
