package org.ngfa.spark.internal.read;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.layout.Headings;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * Which columns of a Parquet file are the rows' names and the values.
 *
 * @param names null if the rows have none
 */
record ParquetColumns(@Nullable Type names, List<Type> values, List<String> dropped) {
    /** Where pandas keeps an index that has no name. */
    private static final String PANDAS_INDEX = "__index_level_0__";

    private enum Kind {
        TEXT,
        WHOLE,
        NUMBER,
        OTHER
    }

    static ParquetColumns of(String file, MessageType schema, ReadSettings settings) {
        Map<Boolean, List<Type>> byDrop = schema.getFields().stream()
                .collect(Collectors.partitioningBy(field -> settings.drop().contains(field.getName())));
        List<Type> fields = Objects.requireNonNull(byDrop.get(false));
        Type names = names(fields, settings.rowNames()).orElse(null);
        if (names != null && kind(names) != Kind.TEXT && kind(names) != Kind.WHOLE) {
            throw refusal(file, names, "holds neither text nor whole numbers, so it cannot name the rows.");
        }
        List<Type> values = fields.stream()
                .filter(field -> !field.equals(names) && !field.getName().equals(PANDAS_INDEX))
                .toList();
        for (Type value : values) {
            if (kind(value) == Kind.TEXT || kind(value) == Kind.OTHER) {
                String advice = value.isPrimitive() ? "labels belong in --metadata." : "give each feature a column.";
                throw refusal(
                        file,
                        value,
                        "does not hold plain numbers. Leave it out with --drop " + Origin.quote(value.getName()) + "; "
                                + advice);
            }
        }
        if (values.isEmpty()) {
            throw new InputException(file + " has no column of numbers.");
        }
        List<Type> dropped = Objects.requireNonNull(byDrop.get(true));
        return new ParquetColumns(
                names, values, dropped.stream().map(Type::getName).toList());
    }

    List<String> headings() {
        return values.stream().map(Type::getName).toList();
    }

    /** A column that is headed as names and holds text, else any of text, else whole numbers under such a heading. */
    private static Optional<Type> names(List<Type> fields, @Nullable Boolean first) {
        if (first != null) {
            return first ? fields.stream().findFirst() : Optional.empty();
        }
        List<Type> texts =
                fields.stream().filter(field -> kind(field) == Kind.TEXT).toList();
        return texts.stream()
                .filter(ParquetColumns::isHeadedAsNames)
                .findFirst()
                .or(() -> texts.stream().findFirst())
                .or(() -> fields.stream()
                        .filter(field ->
                                field.equals(fields.get(0)) || field.getName().equals(PANDAS_INDEX))
                        .filter(field -> kind(field) == Kind.WHOLE && isHeadedAsNames(field))
                        .findFirst());
    }

    private static boolean isHeadedAsNames(Type field) {
        return field.getName().equals(PANDAS_INDEX) || Headings.headsNames(field.getName());
    }

    private static Kind kind(Type field) {
        LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
        if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
            return Kind.OTHER;
        }
        if (meaning instanceof DecimalLogicalTypeAnnotation
                || meaning instanceof LogicalTypeAnnotation.UnknownLogicalTypeAnnotation) {
            return Kind.NUMBER;
        }
        return switch (field.asPrimitiveType().getPrimitiveTypeName()) {
            case DOUBLE, FLOAT, BOOLEAN -> Kind.NUMBER;
            case INT32, INT64 ->
                meaning == null || meaning instanceof IntLogicalTypeAnnotation ? Kind.WHOLE : Kind.OTHER;
            case BINARY -> Kind.TEXT;
            case INT96, FIXED_LEN_BYTE_ARRAY -> Kind.OTHER;
        };
    }

    private static InputException refusal(String file, Type column, String cause) {
        return new InputException(file + ": column " + Origin.quote(column.getName()) + " " + cause);
    }
}
