package org.ngfa.experiments.internal.study;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.run.JobJson;
import org.ngfa.experiments.internal.run.JobName;
import org.ngfa.experiments.internal.run.JobTrial;

/** Runs single jobs of one study. Several threads may use it at once. */
public final class JobWorker {
    private final StudyPlan plan;
    private final int threadsPerFit;
    private final Map<JobName, Job> jobs;

    JobWorker(StudyPlan plan, int threadsPerFit) {
        this.plan = plan;
        this.threadsPerFit = threadsPerFit;
        this.jobs = plan.jobs().stream().collect(Collectors.toMap(JobName::of, Function.identity()));
    }

    /** Takes a job's text from {@link JobExecutor#execute}, and returns its result. A failure is a result too. */
    public String run(String job) {
        Job found = jobs.get(JobJson.read(job, JobName.class));
        if (found == null) {
            throw new IllegalArgumentException("The study has no job " + job + ".");
        }
        return JobJson.write(JobTrial.run(plan, found, threadsPerFit));
    }
}
