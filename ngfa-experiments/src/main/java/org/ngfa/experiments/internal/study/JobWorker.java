package org.ngfa.experiments.internal.study;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.results.JobName;
import org.ngfa.experiments.internal.run.FitStore;
import org.ngfa.experiments.internal.run.JobJson;
import org.ngfa.experiments.internal.run.JobRunner;
import org.ngfa.experiments.internal.run.JvmWarmUp;

/** Runs single jobs of one study. Several threads may use it at once. */
public final class JobWorker {
    private final JobRunner runner;
    private final Map<JobName, Job> jobs;

    JobWorker(StudyPlan plan, int threadsPerFit) {
        this.runner = new JobRunner(plan, threadsPerFit, new JvmWarmUp());
        this.jobs = plan.jobs().stream().collect(Collectors.toMap(Job::name, Function.identity()));
    }

    /** Takes a job's text from {@link JobExecutor#execute}, and returns its result. A failure is a result too. */
    public String run(String job) {
        return run(job, any -> FitStore.NONE);
    }

    /** The same in the process that owns the output folder, where fits can be kept. */
    String run(String job, Function<Job, FitStore> fits) {
        Job found = jobs.get(JobJson.read(job, JobName.class));
        if (found == null) {
            throw new IllegalArgumentException("The study has no job " + job + ".");
        }
        return JobJson.write(runner.run(found, fits.apply(found)));
    }
}
