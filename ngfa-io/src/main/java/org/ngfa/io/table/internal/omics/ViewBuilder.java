package org.ngfa.io.table.internal.omics;

import java.util.List;
import org.ngfa.core.View;

/** Gathers the entries of one view. Those that are not given are zero. */
interface ViewBuilder {
    void add(int sample, int feature, double value);

    View build(String name, List<String> samples, List<String> features);
}
