package org.ngfa.experiments.internal.data;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.ngfa.core.InputException;
import org.ngfa.io.internal.files.Checksums;

/** SHA-256, for seeds and for telling whether a stored job is still good. */
public final class Digests {
    private Digests() {}

    /** The digest of these parts' texts, in hexadecimal. No two lists of parts run together. */
    public static String of(Object... parts) {
        MessageDigest digest = Checksums.sha256();
        for (Object part : parts) {
            String text = part.toString();
            digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** A seed that depends on these parts alone, so that no other job of a study can change it. */
    public static long seed(Object... parts) {
        return HexFormat.fromHexDigitsToLong(of(parts), 0, 15);
    }

    /** The digest of a file's bytes. */
    public static String ofFile(Path file) {
        MessageDigest digest = Checksums.sha256();
        try (OutputStream sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
            Files.copy(file, sink);
        } catch (IOException unreadable) {
            throw new InputException("Cannot read '" + file + "'.", unreadable);
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
