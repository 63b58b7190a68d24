package org.ngfa.experiments.internal.run;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.plan.TunedMethod;
import org.ngfa.experiments.internal.results.Details;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Metric;

/**
 * Carries out jobs: runs a job's task, and gives its evidence to the metrics. Several threads may use it at once.
 *
 * @param threads those of one fit
 */
public record JobRunner(StudyPlan plan, int threads, JvmWarmUp warmUp) {
    private static final Logger LOG = LogManager.getLogger(JobRunner.class);

    /** The result of a job. Whatever goes wrong inside it becomes a failed result, so that the others go on. */
    public JobResult run(Job job, FitStore store) {
        try {
            if (plan.probesHeap()) {
                // The heap is the whole JVM's, so such jobs take turns.
                synchronized (JobRunner.class) {
                    return measure(job, store);
                }
            }
            return measure(job, store);
        } catch (OutOfMemoryError full) {
            return JobResult.failed(
                    "The heap is too small. Use fewer --threads, or raise it, as with JAVA_OPTS=-Xmx8g.");
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError failure) {
            LOG.debug("{} failed", job.describe(), failure);
            boolean worded = failure instanceof InputException
                    || failure instanceof ArithmeticException
                    || failure instanceof UncheckedIOException;
            String message = Objects.requireNonNullElse(failure.getMessage(), "");
            return JobResult.failed(worded && !message.isEmpty() ? message : failure.toString());
        }
    }

    private JobResult measure(Job job, FitStore store) {
        JobTrial trial = JobTrial.run(this, job, store);
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, Map<String, Double>> folds = new LinkedHashMap<>();
        for (Metric<?> metric : plan.metrics()) {
            trial.evidence().value(metric).ifPresent(value -> {
                values.put(metric.name(), value);
                folds.put(metric.name(), trial.evidence().byFold(metric));
            });
        }
        List<FittedModel> models = trial.fits().stream().map(MeteredFit::model).toList();
        List<Figure> figures = new ArrayList<>(trial.figures());
        List<Details.Course> courses = new ArrayList<>();
        if (plan.hasCourses()) {
            figures.addAll(TimeCourses.figures(job, trial.fits()));
            courses.addAll(TimeCourses.ofObjectives(job, trial.fits()));
            courses.addAll(TimeCourses.ofMetrics(this, job, trial, store));
        }
        return new JobResult(
                values,
                folds,
                job.method().tuned().isPresent()
                        ? models.stream().map(TunedMethod::scores).toList()
                        : List.of(),
                courses,
                figures,
                models.stream()
                        .flatMap(model -> model.diagnostics().warnings().stream())
                        .distinct()
                        .toList(),
                "");
    }
}
