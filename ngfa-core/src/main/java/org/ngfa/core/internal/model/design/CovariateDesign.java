package org.ngfa.core.internal.model.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Attributes;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.numerics.Vectors;

/**
 * The covariates of a fit as orthogonal columns of unit variance. An engine's updates of their effects then do not
 * interfere, and the prior does not depend on units or on a label's reference level.
 */
public final class CovariateDesign {
    /** The columns of the metadata to fit beside the factors. */
    public static final Setting<List<String>> SETTING =
            Setting.names("covariates", "Columns of the metadata whose effects are fitted together with the factors");

    /** A column is collinear if the earlier ones leave less than this share of its standard deviation. */
    private static final double COLLINEAR = 1e-4;

    private final int samples;
    private final List<String> warnings = new ArrayList<>();
    private final List<CovariateColumn> columns = new ArrayList<>();
    private final List<double[]> orthogonal = new ArrayList<>();

    /** For each orthogonal column, its coefficients on the {@link #columns} up to its own. */
    private final List<double[]> recipes = new ArrayList<>();

    /** For each label, all the levels that the samples have. */
    private final Map<String, List<String>> levels = new LinkedHashMap<>();

    /** Throws {@link InputException} if the covariates are not there, or would explain everything. */
    public CovariateDesign(List<String> names, List<String> samples, Annotations known) {
        this.samples = samples.size();
        List<String> collinear = new ArrayList<>();
        for (String name : names) {
            for (CovariateColumn column : CovariateColumn.of(name, samples, known, warnings)) {
                if (!add(column)) {
                    collinear.add(column.name());
                }
            }
        }
        if (!columns.isEmpty() && columns.size() + 2 >= this.samples) {
            throw new InputException("The covariates make " + Spelling.count(columns.size(), "column") + " for "
                    + Spelling.count(this.samples, "sample") + ", which leaves nothing for factors. Use fewer.");
        }
        if (!collinear.isEmpty()) {
            warnings.add(
                    "Of the covariates, " + Spelling.some(collinear)
                            + " cannot be told from a constant and the covariates named earlier. The effects of those earlier covariates therefore include theirs.");
        }
        columns.stream()
                .filter(column -> !column.level().isEmpty())
                .forEach(column -> levels.computeIfAbsent(
                        column.source(),
                        source -> samples.stream()
                                .map(sample -> known.label(source, sample).orElse(CovariateColumn.UNKNOWN))
                                .distinct()
                                .sorted()
                                .toList()));
    }

    /** Sample × orthogonal column. */
    public Matrix matrix() {
        return Matrix.generate(samples, orthogonal.size(), (n, c) -> orthogonal.get(c)[n]);
    }

    /** What the user should know about the covariates. */
    public List<String> warnings() {
        return warnings;
    }

    List<CovariateColumn> columns() {
        return columns;
    }

    /** For each covariate of labels, the levels that the samples have. */
    Map<String, List<String>> levels() {
        return levels;
    }

    /** What an effect of 1 on an orthogonal column adds to the effect of one of the {@link #columns}. */
    double weight(int column, int orthogonalColumn) {
        return column > orthogonalColumn ? 0 : recipes.get(orthogonalColumn)[column];
    }

    /** How a new sample's annotations become a row of the design. */
    Attributes coding() {
        return Attributes.NONE
                .with("names", columns.stream().map(CovariateColumn::name).toList())
                .with("columns", columns.stream().map(CovariateColumn::source).toList())
                .with("levels", columns.stream().map(CovariateColumn::level).toList())
                .with(
                        "centres",
                        Series.generate(columns.size(), c -> columns.get(c).centre()))
                .with("seen", new Attributes(Map.of(), levels, Map.of()));
    }

    /** A step of modified Gram–Schmidt. */
    private boolean add(CovariateColumn column) {
        double[] rest = column.values().toArray();
        double[] recipe = new double[columns.size() + 1];
        recipe[columns.size()] = 1;
        double whole = Math.sqrt(meanProduct(rest, rest));
        for (int c = 0; c < orthogonal.size(); c++) {
            double overlap = meanProduct(rest, orthogonal.get(c));
            Vectors.add(rest, -overlap, orthogonal.get(c));
            Vectors.add(recipe, -overlap, Arrays.copyOf(recipes.get(c), recipe.length));
        }
        double size = Math.sqrt(meanProduct(rest, rest));
        if (!Double.isFinite(whole)) {
            throw new InputException(
                    "Covariate '" + column.source() + "' is too large to compute with. Change its units.");
        }
        if (size <= COLLINEAR * whole) {
            return false;
        }
        columns.add(column);
        orthogonal.add(Arrays.stream(rest).map(value -> value / size).toArray());
        recipes.add(Arrays.stream(recipe).map(value -> value / size).toArray());
        return true;
    }

    private static double meanProduct(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                        .mapToDouble(n -> left[n] * right[n])
                        .sum()
                / left.length;
    }
}
