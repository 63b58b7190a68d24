package org.ngfa.core.internal.model.binding;

import org.ngfa.core.likelihood.Elementwise;

/**
 * What the other loadings of a factor in a view add to one loading's log odds of inclusion, in equation (8) of Yang and
 * Koeppl (2018): E[log(a + n¬d)] for their ones, and its negative for their zeros. Far from 0 that is log(c − t) − (V −
 * t + t²) / 2(c − t)² by the paper's Result 2, with c = a + E[n] and t the loading's own term.
 */
public final class LeaveOneOut {
    /** From this c on, the series in t up to its sixth power is good to 1e-11. */
    private static final double LARGE = 32;

    private static final int TERMS = 7;

    private final GaussianCount count;
    private final double pseudoCount;
    private final double logPseudoCount;
    private final double sign;

    /** The own term is {@code shift + sign·ρ}. */
    private final double shift;

    private final double[] series;

    /** With {@code ofZeros}, the count's terms are 1 − ρ. */
    public LeaveOneOut(GaussianCount count, double logPseudoCount, boolean ofZeros) {
        this.count = count;
        this.pseudoCount = Math.exp(logPseudoCount);
        this.logPseudoCount = logPseudoCount;
        this.sign = ofZeros ? -1 : 1;
        this.shift = ofZeros ? 1 : 0;
        this.series = count.isFarFromZero() && pseudoCount + count.mean() >= LARGE ? series() : new double[0];
    }

    /** Adds its share to the log odds of loadings with these inclusion probabilities. */
    public void addTo(double[] inclusions, double[] logOdds) {
        if (series.length > 0) {
            addSeries(inclusions, logOdds);
        } else if (count.isFarFromZero()) {
            addLogarithms(inclusions, logOdds);
        } else {
            addEach(inclusions, logOdds);
        }
    }

    private double[] series() {
        double centre = pseudoCount + count.mean();
        double[] terms = new double[TERMS];
        double power = 1;
        for (int j = 0; j < TERMS; j++) {
            double spread = (j + 1) * count.variance() - j * centre + Math.max(j - 1, 0) * centre * centre;
            terms[j] = sign * power * ((j == 0 ? Math.log(centre) : -1.0 / j) - spread / (2 * centre * centre));
            power /= centre;
        }
        return terms;
    }

    private void addSeries(double[] inclusions, double[] logOdds) {
        double c0 = series[0];
        double c1 = series[1];
        double c2 = series[2];
        double c3 = series[3];
        double c4 = series[4];
        double c5 = series[5];
        double c6 = series[6];
        for (int i = 0; i < inclusions.length; i++) {
            double t = shift + sign * inclusions[i];
            logOdds[i] += c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * (c5 + t * c6)))));
        }
    }

    private void addLogarithms(double[] inclusions, double[] logOdds) {
        double[] centres = new double[inclusions.length];
        for (int i = 0; i < inclusions.length; i++) {
            double t = shift + sign * inclusions[i];
            centres[i] = pseudoCount + count.mean() - t;
            logOdds[i] -= sign * (count.variance() - t * (1 - t)) / (2 * centres[i] * centres[i]);
        }
        Elementwise.log(centres, centres.length);
        for (int i = 0; i < inclusions.length; i++) {
            logOdds[i] += sign * centres[i];
        }
    }

    private void addEach(double[] inclusions, double[] logOdds) {
        for (int i = 0; i < inclusions.length; i++) {
            logOdds[i] += sign * count.without(shift + sign * inclusions[i]).expectedLog(pseudoCount, logPseudoCount);
        }
    }
}
