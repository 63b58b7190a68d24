package org.ngfa.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * A record of where a fit came from, with all that is needed to repeat it.
 *
 * @param method the method's name
 * @param settings all its settings, defaults included
 * @param seed the seed
 * @param version the version of ngfa that made the fit
 * @param inputs the files that were read; empty for data that came from memory
 * @param command the arguments of the command that made the fit; empty for a fit from Java
 */
public record Provenance(
        String method, Settings settings, long seed, String version, List<Input> inputs, List<String> command) {
    /**
     * A file that was read.
     *
     * @param file its name, as the user gave it
     * @param sha256 the checksum of its bytes, in hexadecimal
     */
    public record Input(String file, String sha256) {}

    /** Copies the lists. */
    public Provenance {
        inputs = List.copyOf(inputs);
        command = List.copyOf(command);
    }

    /** The provenance of a fit that this version of ngfa makes from data in memory. */
    public static Provenance of(String method, Settings settings, long seed) {
        return new Provenance(method, settings, seed, currentVersion(), List.of(), List.of());
    }

    /** This provenance with the files that were read and the command that read them. */
    public Provenance withSource(List<Input> files, List<String> arguments) {
        return new Provenance(method, settings, seed, version, files, arguments);
    }

    /** The version of ngfa that is running. */
    public static String currentVersion() {
        try (InputStream in = Objects.requireNonNull(Provenance.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
