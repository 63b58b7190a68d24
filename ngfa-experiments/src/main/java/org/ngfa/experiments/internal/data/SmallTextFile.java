package org.ngfa.experiments.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.UnicodeForm;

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
        Charset charset = UnicodeForm.of(bytes);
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
}
