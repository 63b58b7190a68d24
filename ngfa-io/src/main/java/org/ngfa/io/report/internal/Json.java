package org.ngfa.io.report.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/** Records as JSON inside a page. It streams, as Jackson's data binding takes longer to load than a report to write. */
final class Json {
    /** Matrices only give colours, and they are most of a page. */
    private static final int MATRIX_DIGITS = 4;

    private static final int DIGITS = 10;

    /** Jackson's own writer of doubles gives the same text on every JDK. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private Json() {}

    static String of(Record value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            write(json, value);
        } catch (IOException | ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
        // Without a "<", no name can end the script element that holds the text.
        return text.toString().replace("<", "\\u003c");
    }

    private static void write(JsonGenerator json, @Nullable Object value)
            throws IOException, ReflectiveOperationException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Number number) {
            writeNumber(json, number.doubleValue(), DIGITS);
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (value instanceof Series series) {
            writeNumbers(json, series.toArray(), DIGITS);
        } else if (value instanceof Matrix matrix) {
            json.writeStartArray();
            for (int row = 0; row < matrix.rows(); row++) {
                writeNumbers(json, matrix.row(row), MATRIX_DIGITS);
            }
            json.writeEndArray();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object element : list) {
                write(json, element);
            }
            json.writeEndArray();
        } else if (value instanceof Record fields) {
            writeRecord(json, fields);
        } else {
            json.writeString(value.toString());
        }
    }

    private static void writeRecord(JsonGenerator json, Record value) throws IOException, ReflectiveOperationException {
        json.writeStartObject();
        if (value instanceof Chart) {
            json.writeStringField("type", value.getClass().getSimpleName());
        }
        for (RecordComponent component : value.getClass().getRecordComponents()) {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            json.writeFieldName(component.getName());
            write(json, accessor.invoke(value));
        }
        json.writeEndObject();
    }

    private static void writeNumbers(JsonGenerator json, double[] values, int digits) throws IOException {
        json.writeStartArray();
        for (double value : values) {
            writeNumber(json, value, digits);
        }
        json.writeEndArray();
    }

    private static void writeNumber(JsonGenerator json, double value, int digits) throws IOException {
        if (!Double.isFinite(value)) {
            json.writeNull();
        } else if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
            json.writeNumber((long) value);
        } else {
            json.writeNumber(Words.round(value, digits).doubleValue());
        }
    }
}
