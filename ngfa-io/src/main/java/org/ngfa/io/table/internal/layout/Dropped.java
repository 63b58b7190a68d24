package org.ngfa.io.table.internal.layout;

import java.util.Collection;
import java.util.List;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Says what became of the names that the user asked to leave out, so that a misspelt one shows. */
public final class Dropped {
    private Dropped() {}

    public static String notice(Origin origin, ReadSettings settings, Collection<String> found) {
        List<String> left = settings.drop().stream().filter(found::contains).toList();
        List<String> absent =
                settings.drop().stream().filter(name -> !found.contains(name)).toList();
        return origin + ":" + (left.isEmpty() ? "" : " left out " + Origin.some(left) + ".")
                + (absent.isEmpty() ? "" : " There is no " + Origin.some(absent) + " to leave out.");
    }
}
