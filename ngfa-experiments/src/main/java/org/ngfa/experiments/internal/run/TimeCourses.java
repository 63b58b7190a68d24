package org.ngfa.experiments.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.results.Details.Course;
import org.ngfa.experiments.internal.run.MeteredFit.Moment;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Metric;

/** Follows the objective and the metrics of a job against time. */
final class TimeCourses {
    private static final String LIMIT = "max-iterations";

    /** More lines for one method would hide each other. */
    private static final int REPEATS_DRAWN = 10;

    private TimeCourses() {}

    /** The course of the job's first fit, for the report. */
    static List<Figure> figures(Job job, List<MeteredFit> fits) {
        return fits.stream()
                .limit(job.repeat() <= REPEATS_DRAWN ? 1 : 0)
                .filter(fit -> fit.cost().course().size() > 1)
                .<Figure>map(fit -> new Figure.Curve(
                        job.data().name(),
                        job.method().label(),
                        fit.along(Moment::seconds),
                        fit.along(moment -> moment.point().objective()),
                        fit.along(moment -> moment.point().factors()),
                        fit.isSampled()))
                .toList();
    }

    static List<Course> ofObjectives(Job job, List<MeteredFit> fits) {
        List<Course> courses = new ArrayList<>();
        for (MeteredFit fit : fits) {
            courses.add(new Course(
                    job.name(),
                    courses.size() + 1,
                    "objective",
                    fit.along(moment -> moment.point().iteration()),
                    fit.along(Moment::seconds),
                    fit.along(moment -> moment.point().objective())));
        }
        return courses;
    }

    /**
     * Runs the task again with fits that stop after 1, 2, 4… iterations, until they end as the whole fits did. This needs nothing of a
     * method but its limit on iterations, and scoring takes none of its time. A method without that limit gets one point.
     */
    static List<Course> ofMetrics(JobRunner runner, Job job, JobTrial whole, FitStore store) {
        if (runner.plan().curves().isEmpty() || whole.fits().isEmpty()) {
            return List.of();
        }
        String given = job.method().settings().asMap().getOrDefault(LIMIT, "");
        long most = given.matches("\\d{1,10}") && job.method().tuned().isEmpty() ? Long.parseLong(given) : 0;
        Map<Long, JobTrial> trials = new LinkedHashMap<>();
        long limit = 1;
        for (; limit < most; limit *= 2) {
            Optional<JobTrial> trial = stopped(runner, job, limit, store);
            if (trial.map(TimeCourses::objectives)
                    .filter(objectives(whole)::equals)
                    .isPresent()) {
                break;
            }
            if (trial.isPresent()) {
                trials.put(limit, trial.get());
            }
        }
        trials.put(Math.min(limit, most), whole);
        return runner.plan().curves().stream()
                .map(metric -> course(job, metric, trials))
                .toList();
    }

    /** Empty if the method cannot work with so few iterations. */
    private static Optional<JobTrial> stopped(JobRunner runner, Job job, long limit, FitStore store) {
        try {
            Job shorter = new Job(job.data(), job.method().with(LIMIT, limit), job.repeat());
            return Optional.of(JobTrial.run(
                    runner, shorter, new FitStore(store.folder().map(fits -> fits.resolve("stopped-" + limit)))));
        } catch (InputException | ArithmeticException tooFew) {
            return Optional.empty();
        }
    }

    private static List<Double> objectives(JobTrial trial) {
        return trial.fits().stream()
                .map(fit -> fit.model().diagnostics().objective())
                .toList();
    }

    private static Course course(Job job, Metric<?> metric, Map<Long, JobTrial> trials) {
        return new Course(
                job.name(),
                0,
                metric.name(),
                Series.of(trials.keySet().stream()
                        .mapToDouble(limit -> limit == 0 ? Double.NaN : (double) limit)
                        .toArray()),
                Series.of(trials.values().stream()
                        .mapToDouble(trial ->
                                trial.costs(MeteredFit.Cost::seconds).average().orElse(Double.NaN))
                        .toArray()),
                Series.of(trials.values().stream()
                        .mapToDouble(trial -> trial.evidence().value(metric).orElse(Double.NaN))
                        .toArray()));
    }
}
