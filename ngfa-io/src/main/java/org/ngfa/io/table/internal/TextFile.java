package org.ngfa.io.table.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads delimited text, and starts again if a late cell shows another character set or decimal mark. */
final class TextFile {
    private static final int TELLING_BYTES = 512;

    private final InputFile file;
    private final Choices choices;
    private final Origin origin;

    TextFile(InputFile file, Choices choices) {
        this.file = file;
        this.choices = choices;
        this.origin = Origin.of(file.name());
    }

    <T> T read(TableParser<T> parser, List<String> notices) throws IOException {
        Charset shown;
        try (InputStream in = file.stream()) {
            shown = Encodings.shownBy(in.readNBytes(TELLING_BYTES));
        }
        Charset known = shown != null ? shown : choices.encoding();
        Charset charset = known != null ? known : StandardCharsets.UTF_8;
        char mark = '.';
        while (true) {
            List<String> said = new ArrayList<>();
            try {
                T table = attempt(parser, charset, mark, said);
                if (known == null && charset.equals(Encodings.WESTERN)) {
                    notices.add(origin
                            + " is not UTF-8, and was read as Windows-1252. If names look wrong, give the --encoding.");
                }
                notices.addAll(said);
                return table;
            } catch (Numbers.CommaAfterAll late) {
                mark = ',';
            } catch (CharacterCodingException undecodable) {
                if (known != null || charset.equals(Encodings.WESTERN)) {
                    refuseBytes(known == null ? StandardCharsets.UTF_8 : known);
                }
                charset = Encodings.WESTERN;
            }
        }
    }

    private <T> T attempt(TableParser<T> parser, Charset charset, char mark, List<String> notices) throws IOException {
        Dialect dialect;
        try (InputStream in = file.stream()) {
            dialect = Dialect.detect(Encodings.reader(in, charset), choices, origin);
        }
        try (InputStream in = file.stream()) {
            TextRows rows = new TextRows(Encodings.reader(in, charset), dialect, origin, file::progress);
            if (choices.skip() != null) {
                rows.skip(choices.skip());
            }
            return parser.parse(rows, mark, notices);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private void refuseBytes(Charset charset) throws IOException {
        try (InputStream in = file.stream()) {
            throw origin.refusal(
                    Encodings.lineOfFault(in, charset),
                    "these bytes are not text in " + charset.name() + ". If the file is a table, give its --encoding.");
        }
    }
}
