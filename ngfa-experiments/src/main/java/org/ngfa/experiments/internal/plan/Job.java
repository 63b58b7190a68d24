package org.ngfa.experiments.internal.plan;

import org.ngfa.experiments.internal.results.JobName;

/** One method on one repeat of one data set; repeats count from 1. */
public record Job(DataPlan data, MethodPlan method, int repeat) {
    /** What tells it from the other jobs of its study. */
    public JobName name() {
        return new JobName(data.name(), method.label(), repeat);
    }

    /** The words by which the user is told of it. */
    public String describe() {
        return method.label() + " on " + data.name() + ", repeat " + repeat;
    }
}
