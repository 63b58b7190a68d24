package org.ngfa.io.table.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.TableParser;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Reads delimited text, and starts again if a late cell shows another character set or decimal mark. */
public record TextFile(InputFile file, ReadSettings settings) {
    /** Makes something of a text. It may be called again for the same text. */
    @FunctionalInterface
    public interface Reading<S, T> {
        T with(S source) throws IOException;
    }

    /** The text's first characters, for telling its format. */
    public static String opening(InputFile file) {
        byte[] start = file.start().getBytes(StandardCharsets.ISO_8859_1);
        Charset shown = Encodings.shownBy(start);
        return new String(start, shown != null ? shown : StandardCharsets.UTF_8).replace("\uFEFF", "");
    }

    public <T> T read(TableParser<T> parser, ReadLog log) throws IOException {
        return decoded(charset -> {
            ReadLog said = new ReadLog();
            T table = NumberParser.withEitherMark(said, (mark, once) -> attempt(parser, charset, mark, once));
            if (charset.equals(Encodings.WESTERN) && settings.encoding() == null) {
                log.notice(file.name()
                        + " is not UTF-8, and was read as Windows-1252. If names look wrong, give the --encoding.");
            }
            log.addAll(said);
            return table;
        });
    }

    /** Reads lines that are not those of a table. */
    public <T> T readLines(Reading<BufferedReader, T> parser) throws IOException {
        return decoded(charset -> {
            try (InputStream in = file.stream()) {
                return parser.with(new BufferedReader(Encodings.reader(in, charset)));
            }
        });
    }

    private <T> T decoded(Reading<Charset, T> decoding) throws IOException {
        Charset shown = Encodings.shownBy(file.start().getBytes(StandardCharsets.ISO_8859_1));
        Charset known = shown != null ? shown : settings.encoding();
        for (Charset charset : known != null ? List.of(known) : List.of(StandardCharsets.UTF_8, Encodings.WESTERN)) {
            try {
                return decoding.with(charset);
            } catch (CharacterCodingException undecodable) {
                // The next character set may suit.
            }
        }
        Charset expected = known != null ? known : StandardCharsets.UTF_8;
        try (InputStream in = file.stream()) {
            Origin origin = Origin.of(file.name());
            throw origin.refusal(
                    Encodings.lineOfFault(in, expected),
                    "these bytes are not text in " + expected.name()
                            + ". If the file is a table, give its --encoding.");
        }
    }

    private <T> T attempt(TableParser<T> parser, Charset charset, char mark, ReadLog log) throws IOException {
        Origin origin = Origin.of(file.name());
        Dialect dialect;
        try (InputStream in = file.stream()) {
            dialect = Dialect.detect(Encodings.reader(in, charset), settings, origin);
        }
        try (InputStream in = file.stream()) {
            TextRows rows = new TextRows(Encodings.reader(in, charset), dialect, origin, file::progress);
            if (settings.skip() != null) {
                rows.skip(settings.skip());
            }
            return parser.parse(rows, mark, log);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }
}
