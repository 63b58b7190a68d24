package org.ngfa.io.table.internal.source;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;

/** Picks one of a file's sheets or variables. */
public final class FileParts {
    private FileParts() {}

    /** The place of the part with this name, in any letter case, or with this number. */
    public static int find(String wanted, List<String> names, String file, String kind) {
        return Optional.of(names.indexOf(wanted))
                .filter(index -> index >= 0)
                .or(() -> names.stream()
                        .filter(wanted::equalsIgnoreCase)
                        .findFirst()
                        .map(names::indexOf))
                .or(() -> Optional.of(wanted)
                        .filter(text -> text.matches("[1-9][0-9]{0,3}"))
                        .map(text -> Integer.parseInt(text) - 1)
                        .filter(index -> index < names.size()))
                .orElseThrow(() -> new InputException(
                        file + " has no " + kind + " " + Origin.quote(wanted) + ". It has " + list(names) + "."));
    }

    /** The part that the user chose, outright or by naming the view after it; null if all are meant. */
    public static @Nullable String chosen(ReadSettings settings, @Nullable String viewName, List<String> names) {
        if (settings.sheet() != null) {
            return settings.sheet();
        }
        return viewName != null && names.contains(viewName) ? viewName : null;
    }

    public static String list(List<String> names) {
        if (names.isEmpty()) {
            return "none";
        }
        return names.size() > 20
                ? Origin.some(names)
                : String.join(", ", names.stream().map(Origin::quote).toList());
    }
}
