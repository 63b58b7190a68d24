package org.ngfa.io.table.internal.typed;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;

/** Reads a Feather file of version 2, which is Arrow's file format, a record batch at a time. */
public final class FeatherTable {
    private final String file;
    private final Path path;
    private final Footer footer;
    private final List<Field> fields;
    private final Map<Long, TypedColumn> dictionaries = new HashMap<>();

    private FeatherTable(InputFile input) throws IOException {
        this.file = input.name();
        this.path = input.unpacked();
        try (FileSlices slices = new FileSlices(path)) {
            this.footer = Footer.getRootAsFooter(ByteBuffer.wrap(slices.footer("ARROW1")));
            this.fields = IntStream.range(0, footer.schema().fieldsLength())
                    .mapToObj(footer.schema()::fields)
                    .toList();
            if (footer.schema().endianness() != Endianness.Little) {
                throw new InputException(file + " is a big-endian Feather file. Write it as Parquet.");
            }
            for (int i = 0; i < footer.dictionariesLength(); i++) {
                readDictionary(slices, footer.dictionaries(i));
            }
        }
    }

    public static TypedTable of(InputFile input) throws IOException {
        FeatherTable table = new FeatherTable(input);
        Schema schema = table.footer.schema();
        String pandas = IntStream.range(0, schema.customMetadataLength())
                .mapToObj(schema::customMetadata)
                .filter(pair -> "pandas".equals(pair.key()))
                .map(KeyValue::value)
                .findFirst()
                .orElse("");
        List<Long> starts = new ArrayList<>();
        long rows = 0;
        try (FileSlices slices = new FileSlices(table.path)) {
            for (int batch = 0; batch < table.footer.recordBatchesLength(); batch++) {
                starts.add(rows);
                rows += header(slices, table.footer.recordBatches(batch)).length();
            }
        }
        PandasFrame frame =
                new PandasFrame(table.fields.stream().map(FeatherTable::name).toList(), rows, pandas);
        boolean allLevels = frame.needsAllLevels(
                starts.size(), (field, batch) -> table.batch(batch).get(field));
        return frame.table(input.name(), starts, allLevels, table::batch);
    }

    /** The categorical columns in a schema as Arrow notes it in Parquet: a message in Base64, or else nothing. */
    static Set<String> dictionaryColumns(String note) {
        if (note.isEmpty()) {
            return Set.of();
        }
        Schema schema = (Schema) message(Base64.getMimeDecoder().decode(note)).header(new Schema());
        return IntStream.range(0, schema.fieldsLength())
                .mapToObj(schema::fields)
                .filter(field -> field.dictionary() != null)
                .map(FeatherTable::name)
                .collect(Collectors.toSet());
    }

    private static String name(Field field) {
        return Objects.requireNonNullElse(field.name(), "");
    }

    private void readDictionary(FileSlices slices, Block block) throws IOException {
        DictionaryBatch batch = (DictionaryBatch) message(slices, block).header(new DictionaryBatch());
        Field field = fields.stream()
                .filter(each -> each.dictionary() != null && each.dictionary().id() == batch.id())
                .findFirst()
                .orElse(null);
        // Any other dictionary belongs to the inside of a list or record, which is passed over.
        if (field != null
                && dictionaries.put(batch.id(), new ArrowBatch(file, slices, block, batch.data()).values(field))
                        != null) {
            throw new InputException(
                    file + " stores the labels of " + Origin.quote(field.name()) + " in parts. Write it as Parquet.");
        }
    }

    private List<TypedColumn> batch(int index) throws IOException {
        try (FileSlices slices = new FileSlices(path)) {
            Block block = footer.recordBatches(index);
            ArrowBatch batch = new ArrowBatch(file, slices, block, header(slices, block));
            List<TypedColumn> columns = new ArrayList<>();
            for (Field field : fields) {
                columns.add(
                        field.dictionary() == null
                                ? batch.values(field)
                                : Objects.requireNonNull(dictionaries.get(
                                                field.dictionary().id()))
                                        .decoding(batch.codes(field), 0));
            }
            return columns;
        }
    }

    private static RecordBatch header(FileSlices slices, Block block) throws IOException {
        return (RecordBatch) message(slices, block).header(new RecordBatch());
    }

    private static Message message(FileSlices slices, Block block) throws IOException {
        return message(slices.read(block.offset(), block.metaDataLength()));
    }

    /** A message follows its length, which newer files put after a marker of -1. */
    private static Message message(byte[] stored) {
        ByteBuffer bytes = FileSlices.littleEndian(stored);
        return Message.getRootAsMessage(bytes.position(bytes.getInt(0) == -1 ? 8 : 4));
    }
}
