package org.ngfa.core.internal.data.text;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds names in another list. */
public final class NameMatch {
    private NameMatch() {}

    /** The place of each wanted name among those given, or -1. A name that repeats is matched in order of appearance. */
    public static int[] places(List<String> wanted, List<String> given) {
        Map<String, ArrayDeque<Integer>> places = new HashMap<>();
        for (int place = 0; place < given.size(); place++) {
            places.computeIfAbsent(given.get(place), name -> new ArrayDeque<>()).add(place);
        }
        return wanted.stream()
                .map(places::get)
                .mapToInt(left -> left == null || left.isEmpty() ? -1 : left.remove())
                .toArray();
    }
}
