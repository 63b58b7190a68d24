package org.ngfa.experiments.internal.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One combination of the values that a set of keys lists.
 *
 * @param config the keys, each with a single value in place of its list
 * @param chosen the keys that held lists, with their values here
 */
public record GridPoint(Config config, Map<String, String> chosen) {
    private static final int MOST = 10_000;

    /** Every combination, the last key's values changing fastest. */
    public static List<GridPoint> allOf(Config config) {
        List<GridPoint> points = List.of(new GridPoint(config, Map.of()));
        for (String key : config.keys()) {
            if (config.hasList(key)) {
                List<String> values = config.choices(key, "value", config.texts(key));
                if (values.isEmpty() || (long) values.size() * points.size() > MOST) {
                    throw config.refusal(
                            key, "A grid needs at least one value, and at most " + MOST + " combinations.");
                }
                points = points.stream()
                        .flatMap(point -> values.stream().map(value -> point.with(key, value)))
                        .toList();
            }
        }
        return points;
    }

    private GridPoint with(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(chosen);
        more.put(key, value);
        return new GridPoint(config.with(key, value), more);
    }
}
