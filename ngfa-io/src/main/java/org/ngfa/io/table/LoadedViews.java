package org.ngfa.io.table;

import java.util.List;
import org.ngfa.core.Dataset;
import org.ngfa.core.Provenance;

/**
 * Views as they were read.
 *
 * @param dataset the views, joined by sample name
 * @param notices sentences for the user: what was skipped or assumed, and how the samples overlap
 * @param inputs each file with its checksum
 */
public record LoadedViews(Dataset dataset, List<String> notices, List<Provenance.Input> inputs) {
    /** Copies the lists. */
    public LoadedViews {
        notices = List.copyOf(notices);
        inputs = List.copyOf(inputs);
    }
}
