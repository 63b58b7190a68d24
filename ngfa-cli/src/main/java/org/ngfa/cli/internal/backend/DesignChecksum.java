package org.ngfa.cli.internal.backend;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.model.loadings.LoadingParts;
import org.ngfa.core.sets.FeatureSets;

/** Ties a checkpoint to what a fit reads besides its views: the columns of the metadata that it uses, and its sets. */
final class DesignChecksum {
    private DesignChecksum() {}

    /** Empty for a fit that uses neither, so that its metadata may change before it is resumed. */
    static String of(Settings settings, Annotations known, List<String> samples) {
        Map<String, String> values = settings.asMap();
        List<Object> parts = new ArrayList<>();
        if (!values.getOrDefault("covariates", "").isEmpty()
                || !values.getOrDefault("scores", "normal").equals("normal")) {
            // Whichever setting names a column, as that of a plug-in's prior may.
            Set<String> named = values.values().stream()
                    .flatMap(value -> Stream.concat(Stream.of(value), Arrays.stream(value.split("[,:]", -1))))
                    .map(String::strip)
                    .collect(Collectors.toSet());
            known.columns().stream()
                    .filter(named::contains)
                    .sorted()
                    .forEach(column -> samples.forEach(
                            sample -> parts.add(known.label(column, sample).orElse(""))));
        }
        if (values.containsKey(LoadingParts.INFORMED_BY.key())) {
            settings.get(LoadingParts.INFORMED_BY)
                    .map(FeatureSets::read)
                    .ifPresent(sets -> sets.names().forEach(name -> parts.add(List.of(name, sets.members(name)))));
        }
        return parts.isEmpty()
                ? ""
                : UUID.nameUUIDFromBytes(parts.toString().getBytes(StandardCharsets.UTF_8))
                        .toString();
    }
}
