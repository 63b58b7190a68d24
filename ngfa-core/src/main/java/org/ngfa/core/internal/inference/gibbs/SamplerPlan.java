package org.ngfa.core.internal.inference.gibbs;

/**
 * How the sampler is run.
 *
 * @param chains how many
 * @param steps the length of each
 * @param burnIn the share of the steps that is discarded
 * @param thinning every so many of the others is kept, counted back from the last
 * @param dispersed whether chains start at random, rather than from variational fits
 * @param fitted whether the model's truncation is only a ceiling, to be lowered to what the starts need
 * @param kept what the model is to hold of every draw
 */
public record SamplerPlan(
        int chains, int steps, double burnIn, int thinning, boolean dispersed, boolean fitted, KeptDraws kept) {
    /** A plan that keeps no draws. */
    public SamplerPlan(int chains, int steps, double burnIn, int thinning, boolean dispersed, boolean fitted) {
        this(chains, steps, burnIn, thinning, dispersed, fitted, KeptDraws.NONE);
    }

    /** The draws kept of each chain: at least the last. */
    public int draws() {
        return (steps - discarded() - 1) / thinning + 1;
    }

    /** Steps are counted from 1. */
    boolean keeps(int step) {
        return step > discarded() && (steps - step) % thinning == 0;
    }

    private int discarded() {
        return Math.min((int) (burnIn * steps), steps - 1);
    }
}
