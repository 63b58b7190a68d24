package org.ngfa.core.internal.data.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Tells UTF-8, UTF-16 and UTF-32 apart. */
public final class UnicodeForm {
    private UnicodeForm() {}

    /** The rules of the YAML specification, which look for a mark or for the zero bytes of an ASCII character. */
    public static Charset of(byte[] text) {
        String start = HexFormat.of().formatHex(text, 0, Math.min(text.length, 4));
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
