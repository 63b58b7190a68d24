package org.ngfa.io.table.internal.source;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;

/** Picks one of a file's sheets or variables. */
public final class FileParts {
    private FileParts() {}

    /** The name that is written so, or else the first that differs in letter case alone. */
    public static Optional<String> named(String wanted, List<String> names) {
        return names.contains(wanted)
                ? Optional.of(wanted)
                : names.stream().filter(wanted::equalsIgnoreCase).findFirst();
    }

    /** The part that the user chose, by its name or number, or by naming the view after it; null if all are meant. */
    public static @Nullable String chosen(
            String file, String kind, List<String> names, @Nullable String wanted, @Nullable String viewName) {
        if (wanted == null) {
            return viewName != null && names.contains(viewName) ? viewName : null;
        }
        boolean numbered = wanted.matches("[1-9][0-9]{0,3}") && Integer.parseInt(wanted) <= names.size();
        return named(wanted, names)
                .or(() -> numbered ? Optional.of(names.get(Integer.parseInt(wanted) - 1)) : Optional.empty())
                .orElseThrow(() -> new InputException(
                        file + " has no " + kind + " " + Origin.quote(wanted) + ". It has " + list(names) + "."));
    }

    public static String list(List<String> names) {
        if (names.isEmpty()) {
            return "none";
        }
        return names.size() > 20 ? Origin.some(names) : Origin.all(names);
    }
}
