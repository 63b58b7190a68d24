package org.ngfa.experiments.internal.plan;

/** One method on one repeat of one data set; repeats count from 1. */
public record Job(DataPlan data, MethodPlan method, int repeat) {
    /** The words by which the user is told of it. */
    public String describe() {
        return method.label() + " on " + data.name() + ", repeat " + repeat;
    }
}
