package org.ngfa.baselines;

/** The state of one fit from one random start. {@link Starts} drives it. */
interface Run {
    /** Takes one iteration and returns the objective. */
    double step();

    /** Whether the stopping rule is met. */
    boolean isFinished();

    /** What the starts of a fit are compared by; higher is better. */
    double merit();

    /** How many factors are left. */
    int factors();

    /** Passes everything that changes during the fit. */
    void pass(Tape tape);

    /** The result so far. */
    RunResult posterior();
}
