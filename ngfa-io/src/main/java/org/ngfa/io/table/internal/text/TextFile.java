package org.ngfa.io.table.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.TableParser;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Reads delimited text, and starts again if a late cell shows another character set or decimal mark. */
public final class TextFile {
    private static final int TELLING_BYTES = 512;

    private final InputFile file;
    private final ReadSettings settings;
    private final Origin origin;

    public TextFile(InputFile file, ReadSettings settings) {
        this.file = file;
        this.settings = settings;
        this.origin = Origin.of(file.name());
    }

    public <T> T read(TableParser<T> parser, ReadLog log) throws IOException {
        Charset shown;
        try (InputStream in = file.stream()) {
            shown = Encodings.shownBy(in.readNBytes(TELLING_BYTES));
        }
        Charset known = shown != null ? shown : settings.encoding();
        Charset charset = known != null ? known : StandardCharsets.UTF_8;
        char mark = '.';
        while (true) {
            ReadLog said = new ReadLog();
            try {
                T table = attempt(parser, charset, mark, said);
                if (known == null && charset.equals(Encodings.WESTERN)) {
                    log.notice(origin
                            + " is not UTF-8, and was read as Windows-1252. If names look wrong, give the --encoding.");
                }
                log.addAll(said);
                return table;
            } catch (NumberParser.CommaAfterAll late) {
                mark = ',';
            } catch (CharacterCodingException undecodable) {
                if (known != null || charset.equals(Encodings.WESTERN)) {
                    refuseBytes(known == null ? StandardCharsets.UTF_8 : known);
                }
                charset = Encodings.WESTERN;
            }
        }
    }

    private <T> T attempt(TableParser<T> parser, Charset charset, char mark, ReadLog log) throws IOException {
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

    private void refuseBytes(Charset charset) throws IOException {
        try (InputStream in = file.stream()) {
            throw origin.refusal(
                    Encodings.lineOfFault(in, charset),
                    "these bytes are not text in " + charset.name() + ". If the file is a table, give its --encoding.");
        }
    }
}
