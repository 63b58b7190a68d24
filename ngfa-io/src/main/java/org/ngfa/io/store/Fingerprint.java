package org.ngfa.io.store;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.Dataset;
import org.ngfa.core.Provenance;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.layout.Encoder;
import org.ngfa.io.internal.files.Checksums;

/**
 * All that decides the course of a fit, under the words by which a user is told of a difference.
 *
 * @param parts such as "seed" and "1"
 */
record Fingerprint(Map<String, String> parts) {
    private static final String DATA = "data";

    /** Each with its former and its present default. They shape only the start of a fit, so the same command resumes. */
    private static final List<List<String>> CHANGED_DEFAULTS = List.of(List.of("setting px-steps", "20", "auto"));

    static Fingerprint of(String dataChecksum, Provenance fit) {
        Map<String, String> parts = new LinkedHashMap<>();

        parts.put("method", fit.method());
        fit.settings().asMap().forEach((key, value) -> parts.put("setting " + key, value));
        parts.put("seed", Long.toString(fit.seed()));
        parts.put(DATA, dataChecksum);
        return new Fingerprint(parts);
    }

    /** How the fit of a checkpoint differs from this one, as in "with seed 1, not 2". A later release may have more settings. */
    Optional<String> differenceOf(Fingerprint saved) {
        return saved.parts.keySet().stream()
                .filter(key -> !value(key).equals(saved.value(key)))
                .filter(key -> !CHANGED_DEFAULTS.contains(List.of(key, saved.value(key), value(key))))
                .findFirst()
                .map(key -> key.equals(DATA)
                        ? "from other data"
                        : "with " + key + " " + saved.value(key) + ", not " + value(key));
    }

    private String value(String key) {
        return parts.getOrDefault(key, "unset");
    }

    static String checksum(Dataset data) throws IOException {
        MessageDigest digest = Checksums.sha256();
        Encoder out = new Encoder(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        for (View view : data.views()) {
            for (List<String> names : List.of(List.of(view.name()), view.samples(), view.features())) {
                out.list(names, out::text);
            }
            for (int sample = 0; sample < view.samples().size(); sample++) {
                out.numbers(view.row(sample));
            }
        }
        out.flush();
        return HexFormat.of().formatHex(digest.digest());
    }
}
