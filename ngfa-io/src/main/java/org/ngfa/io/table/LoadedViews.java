package org.ngfa.io.table;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ngfa.core.Dataset;
import org.ngfa.core.Provenance;

/**
 * The result of reading files with {@link ViewReader}: the data set, and what the user should know about how it was
 * read.
 *
 * @param dataset the views, joined by sample name, with what their files say about the samples
 * @param notices sentences for the user: what was skipped or assumed, and how the samples overlap
 * @param inputs each file with its checksum
 * @param warnings those of the notices that doubt whether a file was read as it was meant
 * @param sources by view, the file that it came from, with the options that were given for that file alone
 * @param autoLikelihood the views whose format makes {@code auto} their default likelihood
 */
public record LoadedViews(
        Dataset dataset,
        List<String> notices,
        List<Provenance.Input> inputs,
        List<String> warnings,
        Map<String, ViewSource> sources,
        Set<String> autoLikelihood) {
    /** Copies the collections. */
    public LoadedViews {
        notices = List.copyOf(notices);
        inputs = List.copyOf(inputs);
        warnings = List.copyOf(warnings);
        sources = Map.copyOf(sources);
        autoLikelihood = Set.copyOf(autoLikelihood);
    }

    /** Views with no warnings and no known sources. */
    public LoadedViews(Dataset dataset, List<String> notices, List<Provenance.Input> inputs) {
        this(dataset, notices, inputs, List.of(), Map.of(), Set.of());
    }
}
