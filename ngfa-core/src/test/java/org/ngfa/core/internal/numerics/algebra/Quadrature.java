package org.ngfa.core.internal.numerics.algebra;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/** Integrals for tests, by the trapezoid rule after a substitution that makes the tails vanish quickly. */
public final class Quadrature {
    /** A point and its weight. */
    public record Node(double at, double weight) {}

    private Quadrature() {}

    /** Nodes at centre + width·sinh(t), as far as {@code reach} from the centre. */
    public static List<Node> line(double centre, double width, double reach, int count) {
        double end = Math.log(2 * reach / width);
        double step = 2 * end / (count - 1);
        return IntStream.range(0, count)
                .mapToDouble(i -> i * step - end)
                .mapToObj(t -> new Node(centre + width * Math.sinh(t), step * width * Math.cosh(t)))
                .toList();
    }

    /** Nodes over log y whose weights hold the density of y ~ Gamma(shape, rate). */
    public static List<Node> logOfGamma(double shape, double rate, int count) {
        double constant = shape * Math.log(rate) - Gamma.logGamma(shape);
        return weighted(
                line(Math.log((1 + shape) / rate), 1 / Math.sqrt(1 + shape), 10 + 40 / shape, count),
                u -> constant + shape * u - rate * Math.exp(u));
    }

    /** Nodes over logit y whose weights hold the density of y ~ Beta(a, b). */
    public static List<Node> logitOfBeta(double a, double b, int count) {
        double constant = Gamma.logGamma(a + b) - Gamma.logGamma(a) - Gamma.logGamma(b);
        return weighted(
                line(
                        Math.log((1 + a) / (1 + b)),
                        Math.sqrt(1 / (1 + a) + 1 / (1 + b)),
                        10 + 40 / Math.min(a, b),
                        count),
                u -> constant + a * logSigmoid(u) + b * logSigmoid(-u));
    }

    public static double sum(List<Node> nodes, DoubleUnaryOperator function) {
        double sum = 0;
        for (Node node : nodes) {
            sum += node.weight() * function.applyAsDouble(node.at());
        }
        return sum;
    }

    /** log y, from logit y. */
    public static double logSigmoid(double logit) {
        return Math.min(logit, 0) - Math.log1p(Math.exp(-Math.abs(logit)));
    }

    private static List<Node> weighted(List<Node> nodes, DoubleUnaryOperator logDensity) {
        return nodes.stream()
                .map(node -> new Node(node.at(), node.weight() * Math.exp(logDensity.applyAsDouble(node.at()))))
                .filter(node -> node.weight() > 0)
                .toList();
    }
}
