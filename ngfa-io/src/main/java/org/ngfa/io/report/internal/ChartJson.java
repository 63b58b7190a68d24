package org.ngfa.io.report.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/** The records of charts as JSON inside a page, with short numbers and null for NaN. */
final class ChartJson {
    /** Matrices only give colours, and they are most of a page. */
    private static final int MATRIX_DIGITS = 4;

    private static final int DIGITS = 10;

    /** Jackson's own writer of doubles gives the same text on every JDK. */
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .addModule(new SimpleModule()
                    .addSerializer(double.class, new NumberJson())
                    .addSerializer(Series.class, new SeriesJson())
                    .addSerializer(Matrix.class, new MatrixJson()))
            .build();

    private ChartJson() {}

    static String of(Record value) {
        try {
            // Without a "<", no name can end the script element that holds the text.
            return MAPPER.writeValueAsString(value).replace("<", "\\u003c");
        } catch (JsonProcessingException impossible) {
            throw new IllegalStateException(impossible);
        }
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

    private static final class NumberJson extends JsonSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator json, SerializerProvider provider) throws IOException {
            writeNumber(json, value, DIGITS);
        }
    }

    private static final class SeriesJson extends JsonSerializer<Series> {
        @Override
        public void serialize(Series series, JsonGenerator json, SerializerProvider provider) throws IOException {
            writeNumbers(json, series.toArray(), DIGITS);
        }
    }

    private static final class MatrixJson extends JsonSerializer<Matrix> {
        @Override
        public void serialize(Matrix matrix, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeStartArray();
            for (int row = 0; row < matrix.rows(); row++) {
                writeNumbers(json, matrix.row(row), MATRIX_DIGITS);
            }
            json.writeEndArray();
        }
    }
}
