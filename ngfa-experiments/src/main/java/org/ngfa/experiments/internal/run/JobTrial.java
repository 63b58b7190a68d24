package org.ngfa.experiments.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Prediction;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.data.Preprocessing;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.MethodPlan;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.run.MeteredFit.Cost;
import org.ngfa.experiments.internal.tasks.FitCosts;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Fits;
import org.ngfa.experiments.plugin.Preprocessor;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;

/** One job as its task sees it. It hands out the data and the method, and collects the fits and the evidence. */
final class JobTrial implements Trial {
    private final StudyPlan plan;
    private final Job job;
    private final JobRunner runner;
    private final FitStore store;
    private final StudyData data;
    private final List<MeteredFit> fits = new ArrayList<>();
    private final JobEvidence evidence = new JobEvidence();
    private final List<Figure> figures = new ArrayList<>();

    private JobTrial(JobRunner runner, Job job, FitStore store) {
        this.plan = runner.plan();
        this.job = job;
        this.runner = runner;
        this.store = store;
        this.data = job.data().data(plan.seed(), job.repeat());
    }

    /** The trial once its task has run. */
    static JobTrial run(JobRunner runner, Job job, FitStore store) {
        JobTrial trial = new JobTrial(runner, job, store);
        job.data().protocol().accept(trial);
        if (!trial.fits.isEmpty()) {
            trial.submit(new Fits(
                    trial.fits.stream().map(MeteredFit::model).toList(),
                    trial.costs(Cost::seconds).sum(),
                    trial.costs(Cost::bytes).sum()));
            trial.submit(new FitCosts(
                    trial.costs(Cost::cpuSeconds).average().orElseThrow(),
                    trial.costs(Cost::peakBytes).max().orElseThrow()));
        }
        return trial;
    }

    List<MeteredFit> fits() {
        return fits;
    }

    JobEvidence evidence() {
        return evidence;
    }

    List<Figure> figures() {
        return figures;
    }

    DoubleStream costs(ToDoubleFunction<Cost> kind) {
        return fits.stream().map(MeteredFit::cost).mapToDouble(kind);
    }

    @Override
    public String dataset() {
        return job.data().name();
    }

    @Override
    public String method() {
        return job.method().label();
    }

    @Override
    public Optional<String> reference() {
        return job.method().method().isPresent()
                ? Optional.empty()
                : Optional.of(job.method().name());
    }

    @Override
    public StudyData data() {
        return data;
    }

    @Override
    public long sharedSeed() {
        return Digests.seed("task", plan.seed(), dataset(), job.repeat());
    }

    @Override
    public Preprocessor preprocessor(Dataset training) {
        return job.data().preprocessing().learn(training);
    }

    @Override
    public FittedModel fit(Dataset training) {
        if (reference().isPresent()) {
            throw new IllegalStateException("'" + job.method().name() + "' has no model to fit.");
        }
        MeteredFit fit = store.find(fits.size() + 1)
                .filter(stored -> stored.serves(plan))
                .orElseGet(() -> fitAnew(training));
        fits.add(fit);
        return fit.model();
    }

    private MeteredFit fitAnew(Dataset training) {
        MethodPlan chosen = job.method();
        Dataset given = chosen.fillsMissing() ? Preprocessing.filled(training) : training;
        long seed = Digests.seed("fit", plan.seed(), dataset(), method(), job.repeat(), fits.size());
        FitContext context = FitContext.defaults().withSeed(seed).withThreads(runner.threads());
        if (plan.isTimed()) {
            runner.warmUp().before(chosen, given, context);
        }
        MeteredFit fit = FitMeter.fit(plan, chosen, given, context);
        store.keep(fits.size() + 1, fit);
        return fit;
    }

    @Override
    public Prediction predict(FittedModel model, Dataset given) {
        return model.predict(
                given,
                job.method().method().map(method -> method.likelihoodsOf(model)).orElse(Map.of()));
    }

    @Override
    public void submit(Object given) {
        evidence.add(given);
    }

    @Override
    public <E> void submitByFold(Map<List<String>, E> folds, Function<List<E>, ?> pool) {
        evidence.add(folds, pool);
    }

    @Override
    public boolean wants(Class<?> kind) {
        return plan.metrics().stream().anyMatch(metric -> metric.evidence().isAssignableFrom(kind));
    }

    @Override
    public void show(Supplier<Figure> figure) {
        if (job.repeat() == 1) {
            figures.add(figure.get());
        }
    }
}
