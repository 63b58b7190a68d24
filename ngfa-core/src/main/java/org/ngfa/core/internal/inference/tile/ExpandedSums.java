package org.ngfa.core.internal.inference.tile;

import org.ngfa.core.inference.ExpandedStrip;
import org.ngfa.core.inference.Operand;

/** The sums of an expansion, read as those of Gaussian values: the line's gradient at its present coefficients is kept. */
public final class ExpandedSums implements ExpandedStrip {
    private final int view;
    private final int from;
    private final PartialSums sums;
    private final EntryLayout layout;
    private final double[][] grams;
    private final double[][] products;
    private final double[] squares;

    /** {@code own} holds the coefficients θ of the strip's lines at which the likelihood was expanded. */
    ExpandedSums(int view, int from, PartialSums sums, EntryLayout layout, Operand own, double[] correlations) {
        this.view = view;
        this.from = from;
        this.sums = sums;
        this.layout = layout;
        int lines = layout.hasGram() ? sums.lines : 0;
        this.grams = new double[lines][];
        this.products = new double[lines][layout.width()];
        this.squares = new double[lines];
        for (int i = 0; i < lines; i++) {
            grams[i] = layout.gram(sums.products, i * sums.stride, correlations);
            complete(i, own);
        }
    }

    @Override
    public int view() {
        return view;
    }

    @Override
    public int from() {
        return from;
    }

    @Override
    public int to() {
        return from + sums.lines;
    }

    @Override
    public double product(int line, int column) {
        return products.length == 0 ? sum(line, column) : products[line - from][column];
    }

    @Override
    public double squares(int line) {
        return squares[line - from];
    }

    @Override
    public boolean isComplete(int line) {
        return false;
    }

    @Override
    public double[] gram(int line) {
        return grams[line - from];
    }

    @Override
    public double bound(int line) {
        return sum(line, sums.stride - layout.totals());
    }

    @Override
    public double weight(int line) {
        return sum(line, layout.gradients());
    }

    @Override
    public double slope(int line) {
        return slope(line, 0);
    }

    @Override
    public double slope(int line, int parameter) {
        return parameter < layout.parameters() ? sum(line, sums.stride - layout.totals() + 1 + 2 * parameter) : 0;
    }

    @Override
    public double curvature(int line) {
        return curvature(line, 0);
    }

    @Override
    public double curvature(int line, int parameter) {
        return parameter < layout.parameters() ? sum(line, sums.stride - layout.totals() + 2 + 2 * parameter) : 0;
    }

    /** Σ w·Var[r] of a column: the part of the line's curvature that comes of not knowing what it multiplies. */
    public double spread(int line, int column) {
        return sum(line, layout.gradients() + 1 + column);
    }

    private double sum(int line, int place) {
        return sums.products[(line - from) * sums.stride + place];
    }

    /** products = gradient + G·θ, and squares such that the expected squared error at θ is −2 times the bound. */
    private void complete(int index, Operand own) {
        int width = layout.width();
        int line = from + index;
        double[] gram = grams[index];
        double[] product = products[index];
        for (int j = 0; j < width; j++) {
            double theta = own.mean(line, j);
            for (int c = 0; c < width; c++) {
                product[c] += gram[j * width + c] * theta;
            }
        }
        squares[index] = -2 * bound(line);
        for (int c = 0; c < width; c++) {
            // θ also widens η, by the variances of what it multiplies.
            double gradient = sum(line, c) - own.mean(line, c) * spread(line, c);
            squares[index] +=
                    own.mean(line, c) * (2 * gradient + product[c]) - own.variance(line, c) * gram[c * (width + 1)];
            product[c] += gradient;
        }
    }
}
