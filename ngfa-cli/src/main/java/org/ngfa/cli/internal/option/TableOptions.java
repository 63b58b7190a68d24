package org.ngfa.cli.internal.option;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;
import picocli.CommandLine.Option;

/** The flags that settle what an input file leaves open. {@link ReadOptions} checks their values. */
public final class TableOptions {
    public static final String HEADING =
            "%nReading tables (detected unless given; FILE#KEY=VALUE sets one for one file):%n";

    @Option(names = "--samples-in", paramLabel = "rows|columns", description = "Where the samples are (default: rows).")
    private @Nullable String samplesIn;

    @Option(
            names = "--layout",
            paramLabel = "wide|long",
            description = "wide is a matrix of samples and features; long has a row for each value.")
    private @Nullable String layout;

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether the first row holds names.")
    private @Nullable String header;

    @Option(names = "--row-names", paramLabel = "yes|no", description = "Whether the first column holds names.")
    private @Nullable String rowNames;

    @Option(names = "--skip", paramLabel = "N", description = "The number of lines above the table.")
    private @Nullable String skip;

    @Option(names = "--separator", paramLabel = "SEP", description = "comma, semicolon, tab, space or one character.")
    private @Nullable String separator;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    private @Nullable String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "A character set, such as windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--missing", paramLabel = "TEXT,...", description = "Further texts that mean a missing entry.")
    private @Nullable String missing;

    @Option(
            names = {"--sheet", "--variable"},
            paramLabel = "NAME",
            description = "A workbook's sheet, or a MAT file's variable.")
    private @Nullable String sheet;

    @Option(
            names = "--drop",
            paramLabel = "NAME,...",
            description = "The names of rows or columns to leave out. A * stands for any text.")
    private @Nullable String drop;

    @Option(
            names = "--keep",
            paramLabel = "NAME,...",
            description =
                    "Read only these rows or columns. Naming one that would be skipped as annotation reads it as data.")
    private @Nullable String keep;

    @Option(names = "--name-column", paramLabel = "NAME", description = "The column that names the rows.")
    private @Nullable String nameColumn;

    @Option(
            names = "--long-columns",
            paramLabel = "S,F,V[,VIEW]",
            description = "A long table's columns of sample, feature, value and view.")
    private @Nullable String longColumns;

    @Option(
            names = "--match-names",
            paramLabel = "HOW",
            description =
                    "How sample names are matched between files: exact (default), loose (ignoring case and punctuation) or prefix.")
    private @Nullable String matchNames;

    @Option(
            names = "--sample-map",
            paramLabel = "FILE",
            description = "A table with each sample's name first, and then its name in each view.")
    private @Nullable String sampleMap;

    public ReadOptions options() {
        Map<String, @Nullable String> given = new LinkedHashMap<>();
        given.put("samples-in", samplesIn);
        given.put("layout", layout);
        given.put("header", header);
        given.put("row-names", rowNames);
        given.put("skip", skip);
        given.put("separator", separator);
        given.put("decimal", decimal);
        given.put("encoding", encoding);
        given.put("missing", missing);
        given.put("sheet", sheet);
        given.put("drop", drop);
        given.put("keep", keep);
        given.put("name-column", nameColumn);
        given.put("long-columns", longColumns);
        given.put("match-names", matchNames);
        given.put("sample-map", sampleMap);
        ReadOptions options = ReadOptions.defaults();
        for (String key : given.keySet()) {
            String value = given.get(key);
            options = value == null ? options : options.with(key, value);
        }
        return options;
    }

    /** Reads a table of metadata, under those of these options that bear on it and then its own. */
    public Metadata readMetadata(ViewSource source) {
        return Metadata.read(source.file(), options().forMetadata().with(source.options()));
    }
}
