package org.ngfa.io.table.internal.omics;

import java.util.List;
import org.ngfa.core.View;

/** Gathers entries into a view that stores them all. */
final class DenseViewBuilder implements ViewBuilder {
    private final String name;
    private final List<String> samples;
    private final List<String> features;
    private final double[][] rows;

    DenseViewBuilder(String name, List<String> samples, List<String> features) {
        this.name = name;
        this.samples = samples;
        this.features = features;
        this.rows = new double[samples.size()][features.size()];
    }

    @Override
    public void add(int sample, int feature, double value) {
        rows[sample][feature] = value;
    }

    @Override
    public View build() {
        return View.wrap(name, samples, features, rows);
    }
}
