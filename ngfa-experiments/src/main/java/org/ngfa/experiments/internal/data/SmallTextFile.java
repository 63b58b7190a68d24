package org.ngfa.experiments.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.ngfa.core.InputException;

/** Reads the short texts that users write: configs and lists of names. */
public final class SmallTextFile {
    private static final int LARGEST = 1 << 24;

    private SmallTextFile() {}

    /** The text of a file in UTF-8, or in UTF-16 or UTF-32 with or without a byte-order mark. */
    public static String read(Path file) {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new InputException("There is no file '" + file + "'.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new InputException("'" + file + "' is too large to be a config or a list of names.");
            }
            return decode(file, bytes);
        } catch (IOException unreadable) {
            throw new InputException("Cannot read '" + file + "'.", unreadable);
        }
    }

    private static String decode(Path file, byte[] bytes) {
        Charset charset = charset(bytes);
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\uFEFF+", "");
        } catch (CharacterCodingException otherEncoding) {
            String lossy = new String(bytes, charset);
            long line = lossy.substring(0, lossy.indexOf('\uFFFD') + 1).lines().count();
            throw new InputException(
                    file + ", line " + line + ": This is not " + charset + " text. Save the file as UTF-8.",
                    otherEncoding);
        }
    }

    /** The rules of the YAML specification, which look for a mark or for the zero bytes of an ASCII character. */
    private static Charset charset(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
        if (start.matches("0000(feff|00..)")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("(fffe|..00)0000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("(feff|00).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
