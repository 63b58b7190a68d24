package org.ngfa.experiments.internal.run;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.experiments.plugin.Figure;

/** The text in which work and results travel between processes and rest on disk. Numbers come back exactly. */
public final class JobJson {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .addMixIn(Figure.class, FigureForm.class)
            .addMixIn(Matrix.class, MatrixForm.class)
            .addMixIn(Series.class, SeriesForm.class);

    private JobJson() {}

    /** A record as text. */
    public static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    /** The record that {@link #write} gave this text for. */
    public static <T> T read(String text, Class<T> type) {
        try {
            return MAPPER.readValue(text, type);
        } catch (JsonProcessingException damaged) {
            throw new IllegalArgumentException("This text is not a " + type.getSimpleName() + ".", damaged);
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Figure.Loadings.class, name = "loadings"),
        @JsonSubTypes.Type(value = Figure.Images.class, name = "images"),
        @JsonSubTypes.Type(value = Figure.Curve.class, name = "curve")
    })
    interface FigureForm {}

    interface MatrixForm {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static Matrix of(double[][] rows) {
            return Matrix.of(rows);
        }

        @JsonValue
        double[][] toArray();
    }

    interface SeriesForm {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static Series of(double[] values) {
            return Series.of(values);
        }

        @JsonValue
        double[] toArray();
    }
}
