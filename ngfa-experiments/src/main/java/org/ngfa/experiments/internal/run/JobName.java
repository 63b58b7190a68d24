package org.ngfa.experiments.internal.run;

import org.ngfa.experiments.internal.plan.Job;

/** Says which job of a study is meant. */
public record JobName(String dataset, String method, int repeat) {
    /** The name of this job. */
    public static JobName of(Job job) {
        return new JobName(job.data().name(), job.method().label(), job.repeat());
    }
}
