package org.ngfa.experiments.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Prediction;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.data.Preprocessing;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.MethodPlan;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.tasks.FitCosts;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Fits;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Preprocessor;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;

/** Carries out one job: hands its data and method to the task, then the task's evidence to the metrics. */
public final class JobTrial implements Trial {
    private static final Logger LOG = LogManager.getLogger(JobTrial.class);

    private final StudyPlan plan;
    private final Job job;
    private final int threads;
    private final StudyData data;
    private final FitMeter meter;
    private final List<Object> evidence = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();

    private JobTrial(StudyPlan plan, Job job, int threads) {
        this.plan = plan;
        this.job = job;
        this.threads = threads;
        this.meter = new FitMeter(probesHeap(plan), job.method().program().isPresent());
        this.data = job.data().data(plan.seed(), job.repeat());
    }

    /** The result of a job. Whatever goes wrong inside it becomes a failed result, so that the others go on. */
    public static JobResult run(StudyPlan plan, Job job, int threads) {
        try {
            if (probesHeap(plan)) {
                // The heap is the whole JVM's, so such jobs take turns.
                synchronized (JobTrial.class) {
                    return new JobTrial(plan, job, threads).run();
                }
            }
            return new JobTrial(plan, job, threads).run();
        } catch (OutOfMemoryError full) {
            return JobResult.failed(
                    "The heap is too small. Use fewer --threads, or raise it, as with JAVA_OPTS=-Xmx8g.");
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError failure) {
            LOG.debug("{} failed", job.describe(), failure);
            boolean worded = failure instanceof InputException || failure instanceof ArithmeticException;
            String message = Objects.requireNonNullElse(failure.getMessage(), "");
            return JobResult.failed(worded && !message.isEmpty() ? message : failure.toString());
        }
    }

    private static boolean probesHeap(StudyPlan plan) {
        return plan.metricNames().contains(FitCosts.PEAK_MEMORY);
    }

    private JobResult run() {
        job.data().protocol().accept(this);
        Fits fits = meter.fits();
        if (!fits.models().isEmpty()) {
            submit(fits);
            submit(meter.costs());
        }
        if (job.repeat() == 1) {
            meter.curve(dataset(), method()).ifPresent(figures::add);
        }
        Map<String, Double> values = new LinkedHashMap<>();
        for (Metric<?> metric : plan.metrics()) {
            score(metric).filter(Double::isFinite).ifPresent(value -> values.put(metric.name(), value));
        }
        List<String> warnings = fits.models().stream()
                .flatMap(model -> model.diagnostics().warnings().stream())
                .distinct()
                .toList();
        return new JobResult(plan.metricNames(), values, figures, warnings, "");
    }

    private <E> Optional<Double> score(Metric<E> metric) {
        return evidence.stream()
                .filter(metric.evidence()::isInstance)
                .findFirst()
                .map(found -> metric.score().applyAsDouble(metric.evidence().cast(found)));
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
        MethodPlan chosen = job.method();
        Method method = chosen.method()
                .orElseThrow(() -> new IllegalStateException("'" + chosen.name() + "' has no model to fit."));
        long seed = Digests.seed(
                "fit",
                plan.seed(),
                dataset(),
                method(),
                job.repeat(),
                meter.fits().models().size());
        return meter.fit(
                method,
                chosen.fillsMissing() ? Preprocessing.filled(training) : training,
                chosen.settings(),
                FitContext.defaults().withSeed(seed).withThreads(threads));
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
    public void show(Supplier<Figure> figure) {
        if (job.repeat() == 1) {
            figures.add(figure.get());
        }
    }
}
