package org.ngfa.core.internal.model.binding;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A sum of independent Bernoulli variables, with its whole distribution, and expectations as plain sums over it. */
final class ExactCount {
    private final double[] terms;
    private final double[] chances;

    ExactCount(double... terms) {
        this.terms = terms.clone();
        chances = new double[terms.length + 1];
        chances[0] = 1;
        for (int d = 0; d < terms.length; d++) {
            for (int n = d + 1; n >= 0; n--) {
                chances[n] = chances[n] * (1 - terms[d]) + (n > 0 ? chances[n - 1] * terms[d] : 0);
            }
        }
    }

    GaussianCount approximation() {
        return new GaussianCount(
                Arrays.stream(terms).sum(),
                Arrays.stream(terms).map(p -> p * (1 - p)).sum(),
                Arrays.stream(terms).map(p -> Math.log1p(-p)).sum());
    }

    double expectedLog(double logA) {
        double a = Math.exp(logA);
        return IntStream.range(0, chances.length)
                .mapToDouble(n -> chances[n] * (n == 0 ? logA : Math.log(a + n)))
                .sum();
    }

    /** Γ(a + n)/Γ(a) = a·(a + 1)···(a + n − 1). */
    double logRising(double logA) {
        double a = Math.exp(logA);
        return expectedSum(i -> i == 0 ? logA : Math.log(a + i));
    }

    /** The guest after i others takes a new table with probability a/(a + i). */
    double tables(double logA) {
        double a = Math.exp(logA);
        return expectedSum(i -> i == 0 ? 1 : a / (a + i));
    }

    private double expectedSum(IntToDoubleFunction term) {
        double partial = 0;
        double sum = 0;
        for (int n = 1; n < chances.length; n++) {
            partial += term.applyAsDouble(n - 1);
            sum += chances[n] * partial;
        }
        return sum;
    }

    @Override
    public String toString() {
        return Arrays.toString(terms);
    }
}
