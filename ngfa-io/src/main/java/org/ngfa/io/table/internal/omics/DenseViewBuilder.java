package org.ngfa.io.table.internal.omics;

import java.util.List;
import org.ngfa.core.View;

/** Gathers entries into a view that stores them all. */
@SuppressWarnings("ArrayRecordComponent")
record DenseViewBuilder(double[][] rows) implements ViewBuilder {
    @Override
    public void add(int sample, int feature, double value) {
        rows[sample][feature] = value;
    }

    @Override
    public View build(String name, List<String> samples, List<String> features) {
        return View.wrap(name, samples, features, rows);
    }
}
