package org.ngfa.baselines.internal.common;

import org.ngfa.core.inference.Strip;
import org.ngfa.core.numerics.Vectors;

/**
 * One feature x regressed on the scores F, for updating its loadings w one at a time. It keeps Fᵀ(x − F·w), so a
 * loading that is 0 and stays 0 costs nothing. One instance serves the features of a strip in turn.
 */
public final class FeatureRegression {
    private final Strip strip;
    private final FactorTable loadings;
    private final double[] residual;
    private final double[][] gram;
    private boolean hasSharedGram;
    private int feature;

    /** With E[FᵀF] given, the same for all features. */
    public FeatureRegression(Strip strip, FactorTable loadings, double[][] gram) {
        this.strip = strip;
        this.loadings = loadings;
        this.gram = gram;
        residual = new double[loadings.factors()];
    }

    /** With FᵀF from the pass, through {@link #turnToObserved}. */
    public FeatureRegression(Strip strip, FactorTable loadings) {
        this(strip, loadings, new double[loadings.factors()][loadings.factors()]);
    }

    public void turnTo(int next) {
        feature = next;
        for (int k = 0; k < residual.length; k++) {
            residual[k] = strip.product(next, k);
        }
        for (int k = 0; k < residual.length; k++) {
            explain(k, loadings.get(next, k));
        }
    }

    /** Turns to a feature with FᵀF over its observed entries alone, and tells whether that matrix is a new one. */
    public boolean turnToObserved(int next) {
        boolean complete = strip.isComplete(next);
        boolean changed = !(complete && hasSharedGram);
        if (changed) {
            double[] flat = strip.gram(next);
            for (int k = 0; k < gram.length; k++) {
                System.arraycopy(flat, k * gram.length, gram[k], 0, gram.length);
            }
        }
        hasSharedGram = complete;
        turnTo(next);
        return changed;
    }

    /** Σₙ f²ₙₖ. */
    public double weight(int factor) {
        return gram[factor][factor];
    }

    /** Σₙ fₙₖ (xₙ − Σ_{j≠k} fₙⱼ wⱼ). */
    public double evidence(int factor) {
        return residual[factor] + weight(factor) * loadings.get(feature, factor);
    }

    public void set(int factor, double loading) {
        explain(factor, loading - loadings.get(feature, factor));
        loadings.set(feature, factor, loading);
    }

    /** ‖x − F·w‖², from ‖x‖². */
    public double error(double squares) {
        double error = squares;
        for (int k = 0; k < residual.length; k++) {
            error -= loadings.get(feature, k) * (strip.product(feature, k) + residual[k]);
        }
        return Math.max(error, 0);
    }

    private void explain(int factor, double change) {
        if (change != 0) {
            Vectors.add(residual, -change, gram[factor]);
        }
    }
}
