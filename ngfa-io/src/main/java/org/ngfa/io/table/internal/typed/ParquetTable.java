package org.ngfa.io.table.internal.typed;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;

/**
 * Reads a Parquet file, or a stretch of it, on one machine or on a cluster. It holds one row group as it is stored, and
 * decodes a batch of its rows at a time.
 */
public final class ParquetTable {
    private static final int VALUES_IN_BATCH = 1 << 22;
    private static final int FEWEST_IN_BATCH = 64;

    private final String file;
    private final SeekableFile.Opener opener;
    private final FileMetaData footer;
    private final List<SchemaElement> fields = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final Set<String> dictionaries;
    private final PandasFrame frame;

    /** A row group with rows, the number of rows above it, and its columns by their paths. */
    private record Group(long above, int rows, Map<List<String>, ColumnMetaData> chunks) {
        long start() {
            return chunks.values().stream()
                    .mapToLong(ParquetPages::start)
                    .filter(start -> start > 0)
                    .min()
                    .orElse(0);
        }
    }

    /** So many rows of a group, from this one on. */
    private record Batch(Group group, int first, int rows) {}

    private ParquetTable(String file, SeekableFile.Opener opener) throws IOException {
        this.file = file;
        this.opener = opener;
        try (FileSlices slices = new FileSlices(opener.open())) {
            this.footer = Util.readFileMetaData(new ByteArrayInputStream(slices.footer("PAR1")));
        }
        // The schema lists a tree, root first. The columns are the root's own children.
        int nested = 0;
        for (SchemaElement element : footer.getSchema().subList(1, footer.getSchemaSize())) {
            if (nested == 0) {
                fields.add(element);
            }
            nested = Math.max(nested - 1, 0) + element.getNum_children();
        }
        long rows = 0;
        for (RowGroup group : footer.getRow_groups()) {
            Limits.checkEntryCount(Origin.of(file), (double) group.getNum_rows() * fields.size());
            if (group.getNum_rows() != 0) {
                groups.add(new Group(
                        rows,
                        Objects.checkIndex(Math.toIntExact(group.getNum_rows()), Integer.MAX_VALUE),
                        chunks(group)));
                rows += group.getNum_rows();
            }
        }
        this.dictionaries = FeatherTable.dictionaryColumns(note("ARROW:schema"));
        this.frame = new PandasFrame(fields.stream().map(SchemaElement::getName).toList(), rows, note("pandas"));
    }

    /** Reads the footer of a file that messages call by this name. */
    public static ParquetTable open(String file, SeekableFile.Opener opener) {
        return TypedRows.decoding(file, () -> new ParquetTable(file, opener));
    }

    public static TypedTable of(InputFile input) throws IOException {
        Path path = input.unpacked();
        ParquetTable table = open(input.name(), () -> SeekableFile.of(path));
        return table.stretch(0, Long.MAX_VALUE, table.needsAllLevels());
    }

    /** Whether pandas' index has several levels, and only all of them tell the rows apart. */
    public boolean needsAllLevels() {
        return TypedRows.decoding(
                file,
                () -> frame.needsAllLevels(groups.size(), (field, group) -> {
                    try (FileSlices slices = new FileSlices(opener.open())) {
                        return column(slices, groups.get(group), fields.get(field), false)
                                .next(groups.get(group).rows());
                    }
                }));
    }

    /** The table's first rows, up to so many. Only the first pages of one column are held at a time. */
    public TypedTable head(int most, boolean allLevels) {
        List<Batch> batches = groups.stream()
                .filter(group -> group.above() < most)
                .map(group -> new Batch(group, 0, (int) Math.min(group.rows(), most - group.above())))
                .toList();
        return table(batches, allLevels, index -> {
            List<TypedColumn> columns = new ArrayList<>();
            try (FileSlices slices = new FileSlices(opener.open())) {
                for (SchemaElement field : fields) {
                    Batch batch = batches.get(index);
                    columns.add(column(slices, batch.group(), field, false).next(batch.rows()));
                }
            }
            return columns;
        });
    }

    /** The row groups that start between these bytes. Their batches must be read in turn. */
    public TypedTable stretch(long start, long end, boolean allLevels) {
        int most = Math.max(FEWEST_IN_BATCH, VALUES_IN_BATCH / Math.max(fields.size(), 1));
        List<Batch> batches = groups.stream()
                .filter(group -> group.start() >= start && group.start() < end)
                .flatMap(group -> LongStream.iterate(0, first -> first < group.rows(), first -> first + most)
                        .mapToObj(first -> new Batch(group, (int) first, (int) Math.min(most, group.rows() - first))))
                .toList();
        List<ParquetColumn> open = new ArrayList<>();
        return table(batches, allLevels, index -> {
            Batch batch = batches.get(index);
            if (batch.first() == 0) {
                open.clear();
                try (FileSlices slices = new FileSlices(opener.open())) {
                    for (SchemaElement field : fields) {
                        open.add(column(slices, batch.group(), field, true));
                    }
                }
            }
            return open.stream().map(column -> column.next(batch.rows())).toList();
        });
    }

    /** The number of rows in the groups that start before this byte. */
    public long rowsBefore(long start) {
        return groups.stream()
                .filter(group -> group.start() < start)
                .mapToLong(Group::rows)
                .sum();
    }

    private TypedTable table(List<Batch> batches, boolean allLevels, TypedTable.Batches stored) {
        List<Long> starts = batches.stream()
                .map(batch -> batch.group().above() + batch.first())
                .toList();
        return frame.table(file, starts, allLevels, batch -> {
            List<TypedColumn> columns = stored.read(batch);
            return IntStream.range(0, fields.size())
                    .mapToObj(field -> isCategorical(fields.get(field))
                            ? columns.get(field).asLabels()
                            : columns.get(field))
                    .toList();
        });
    }

    /** Parquet's own dictionaries only save space. Arrow, as used by R and Polars, notes which are categories. */
    private boolean isCategorical(SchemaElement field) {
        return field.getConverted_type() == ConvertedType.ENUM || dictionaries.contains(field.getName());
    }

    /** Opens a column. Unless it is {@code held}, it can be read only while the file is open. */
    private ParquetColumn column(FileSlices slices, Group group, SchemaElement field, boolean held) throws IOException {
        if (field.getNum_children() > 0 || field.getRepetition_type() == FieldRepetitionType.REPEATED) {
            return new ParquetColumn(field, null);
        }
        ColumnMetaData chunk = Objects.requireNonNull(group.chunks().get(List.of(field.getName())));
        long start = ParquetPages.start(chunk);
        InputStream bytes = held
                ? new ByteArrayInputStream(slices.read(start, chunk.getTotal_compressed_size()))
                : slices.stream(start, chunk.getTotal_compressed_size());
        return new ParquetColumn(field, new ParquetPages(file, bytes, chunk));
    }

    private Map<List<String>, ColumnMetaData> chunks(RowGroup group) {
        Map<List<String>, ColumnMetaData> chunks = new HashMap<>();
        for (ColumnChunk chunk : group.getColumns()) {
            if (chunks.put(chunk.getMeta_data().getPath_in_schema(), chunk.getMeta_data()) != null) {
                throw new InputException(file + " has two columns named "
                        + Origin.quote(chunk.getMeta_data().getPath_in_schema().get(0)) + ". Rename one.");
            }
        }
        return chunks;
    }

    private String note(String key) {
        return Stream.ofNullable(footer.getKey_value_metadata())
                .flatMap(List::stream)
                .filter(pair -> pair.getKey().equals(key))
                .map(KeyValue::getValue)
                .findFirst()
                .orElse("");
    }
}
