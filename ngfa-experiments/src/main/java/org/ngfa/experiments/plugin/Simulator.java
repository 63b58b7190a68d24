package org.ngfa.experiments.plugin;

import java.util.List;
import java.util.function.LongFunction;

/**
 * A generator of simulated data sets, which a config chooses by name. Both {@code ngfa run} and {@code ngfa simulate}
 * use it.
 */
public interface Simulator {
    /** The name by which a config chooses it. */
    String name();

    /** Its keys. A list under one of them is a grid: {@link #configure} is called with each value in turn. */
    List<String> keys();

    /**
     * Checks the keys' values, and returns the function from a seed to data. The views' names and sizes must not depend
     * on the seed.
     */
    LongFunction<StudyData> configure(Section options);
}
