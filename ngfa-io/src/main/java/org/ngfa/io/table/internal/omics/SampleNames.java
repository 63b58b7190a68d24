package org.ngfa.io.table.internal.omics;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;

/** Gives samples the names that a table would give them, so that the two can be joined. */
final class SampleNames {
    private SampleNames() {}

    /** Barcodes repeat where runs were pooled. Such a name gets -1, -2 and so on, as from anndata's own remedy. */
    static List<String> of(List<String> stored, Origin origin, ReadLog log) {
        List<String> names = new ArrayList<>(tidy(stored));
        if (names.contains("")) {
            throw new InputException(origin + ": sample " + (names.indexOf("") + 1) + " has no name.");
        }
        Set<String> taken = new HashSet<>(names);
        if (taken.size() == names.size()) {
            return List.copyOf(names);
        }
        Map<String, Integer> lastSuffix = new HashMap<>();
        List<String> renamed = new ArrayList<>();
        for (int sample = 0; sample < names.size(); sample++) {
            String name = names.get(sample);
            if (lastSuffix.putIfAbsent(name, 0) != null) {
                do {
                    names.set(sample, name + "-" + lastSuffix.merge(name, 1, Integer::sum));
                } while (!taken.add(names.get(sample)));
                renamed.add(names.get(sample));
            }
        }
        log.warn(origin + ": samples that repeat a name were renamed, to " + Origin.some(renamed)
                + ". They match other views and metadata only if these repeat it in the same order.");
        return List.copyOf(names);
    }

    static List<String> tidy(List<String> names) {
        return names.stream()
                .map(name -> Normalizer.normalize(name.replace('\u00A0', ' ').strip(), Normalizer.Form.NFC))
                .toList();
    }
}
