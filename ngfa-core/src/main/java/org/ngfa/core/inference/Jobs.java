package org.ngfa.core.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * The threads of a fit, on which an engine can run numbered jobs of its own. Results come back in the jobs' order, so a
 * sum over them does not depend on the number of threads.
 */
public interface Jobs {
    /** Runs jobs 0 to {@code count} − 1 and waits for them. */
    void run(int count, IntConsumer job);

    /** The results of jobs 0 to {@code count} − 1. */
    default <R> List<R> map(int count, IntFunction<R> job) {
        List<R> results = new ArrayList<>(Collections.nCopies(count, null));
        run(count, index -> results.set(index, job.apply(index)));
        return results;
    }
}
