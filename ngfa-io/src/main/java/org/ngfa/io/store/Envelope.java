package org.ngfa.io.store;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.layout.Decoder;
import org.ngfa.core.internal.data.layout.Encoder;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.internal.files.Checksums;
import org.ngfa.io.internal.files.FileFailures;

/**
 * The frame of a stored file: its signature, its format version, the body, and the SHA-256 of all three.
 *
 * @param signature eight ASCII letters
 * @param version the version that is written, and the newest that is read
 * @param kind what users call such a file
 * @param remedy a sentence on what to do about a damaged one
 */
record Envelope(String signature, int version, String kind, String remedy) {
    private static final int HEAD_BYTES = 12;
    private static final int CHECKSUM_BYTES = 32;

    interface Parser<T> {
        T parse(Decoder body, int version) throws IOException;
    }

    void write(Path file, AtomicFile.Contents<Encoder> body) {
        AtomicFile.write(file, out -> {
            DigestOutputStream summed = new DigestOutputStream(out, Checksums.sha256());
            summed.write(signature.getBytes(StandardCharsets.US_ASCII));
            Encoder encoder = new Encoder(summed);
            encoder.integer(version);
            body.writeTo(encoder);
            encoder.flush();
            out.write(summed.getMessageDigest().digest());
        });
    }

    /** Parses the body, but only once the checksum has been found right. */
    <T> T read(Path file, Parser<T> parser) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException("'" + file + "' is not an ngfa " + kind + ": it is a folder or a pipe.");
        }
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            int found = checkHead(file, channel);
            Decoder body = new Decoder(from(channel, HEAD_BYTES), channel.size() - HEAD_BYTES - CHECKSUM_BYTES);
            T parsed = parser.parse(body, found);
            body.expectEnd();
            return parsed;
        } catch (IOException failure) {
            throw new InputException(FileFailures.sentence("read", file, failure), failure);
        } catch (IllegalArgumentException malformed) {
            throw new InputException(
                    "The " + kind + " '" + file + "' is damaged. " + malformed.getMessage(), malformed);
        }
    }

    /** Returns the file's version. */
    private int checkHead(Path file, SeekableByteChannel channel) throws IOException {
        InputStream in = from(channel, 0);
        String start = new String(in.readNBytes(signature.length()), StandardCharsets.US_ASCII);
        if (!signature.startsWith(start)) {
            throw new InputException("'" + file + "' is not an ngfa " + kind + ", or its first bytes are damaged.");
        }
        if (channel.size() < HEAD_BYTES + CHECKSUM_BYTES) {
            throw damaged(file, channel.size() == 0 ? "it is empty" : "it is cut short");
        }
        int found = new Decoder(in, Integer.BYTES).integer();
        boolean whole = hasRightChecksum(channel);
        if (found > version) {
            throw new InputException("The " + kind + " '" + file + "' " + (whole ? "" : "is damaged, or ")
                    + "has format version " + found + ", which is newer than version " + version
                    + " that this ngfa reads. Open it with a newer ngfa.");
        }
        if (!whole || found < 1) {
            throw damaged(
                    file, whole ? "it has no format version" : "its checksum shows that it was cut short or changed");
        }
        return found;
    }

    private InputException damaged(Path file, String how) {
        return new InputException("The " + kind + " '" + file + "' is damaged: " + how + ". " + remedy);
    }

    private static boolean hasRightChecksum(SeekableByteChannel channel) throws IOException {
        InputStream in = from(channel, 0);
        MessageDigest digest = Checksums.sha256();
        for (long left = channel.size() - CHECKSUM_BYTES; left > 0; left -= 1 << 16) {
            digest.update(in.readNBytes((int) Math.min(left, 1 << 16)));
        }
        return Arrays.equals(digest.digest(), in.readNBytes(CHECKSUM_BYTES));
    }

    private static InputStream from(SeekableByteChannel channel, long position) throws IOException {
        return new BufferedInputStream(Channels.newInputStream(channel.position(position)), 1 << 16);
    }
}
