package org.ngfa.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.spark.internal.read.ClusterViews;

class ParquetReadingTest {
    private static final String NAMED = "optional binary sample (STRING); optional double a;";

    @TempDir
    Path folder;

    @Test
    void everyKindOfNumberIsReadInTheOrderOfTheFilesAndTheirRowGroups() throws IOException {
        String columns = "optional double d; required float f; optional binary id (STRING); required int64 l;"
                + " required int32 u (INTEGER(32,false)); required boolean b; required int32 money (DECIMAL(9,2));";
        Path parts = Files.createDirectory(folder.resolve("cells.parquet"));
        for (int part = 0; part < 2; part++) {
            int first = 250 * part;
            write(parts.resolve("part-" + part + ".snappy.parquet"), columns, 250, (row, i) -> {
                int n = first + i;
                row.append("f", 0.5f)
                        .append("id", "s" + n)
                        .append("l", (long) -n)
                        .append("u", -1);
                row.append("b", n % 2 == 1).append("money", n);
                if (n % 3 > 0) {
                    row.append("d", n / 7.0);
                }
            });
        }

        ClusterViews read =
                LocalSpark.read(LocalSpark.cluster("pieceBytes=3000"), ReadOptions.defaults(), parts.toString());

        assertThat(read.spread(read.outline().dataset()).get(0).blocks().getNumPartitions())
                .isGreaterThan(2);
        assertThat(TextReadingTest.fetched(read))
                .containsExactly(View.of(
                        "cells",
                        IntStream.range(0, 500).mapToObj(n -> "s" + n).toList(),
                        List.of("d", "f", "l", "u", "b", "money"),
                        IntStream.range(0, 500)
                                .mapToObj(n -> new double[] {
                                    n % 3 > 0 ? n / 7.0 : Double.NaN, 0.5, -n, 4294967295.0, n % 2, n / 100.0
                                })
                                .toArray(double[][]::new)));
    }

    @Test
    void optionsTurnTheTableAndLeaveThingsOut() throws IOException {
        Path file = write(
                folder.resolve("view.parquet"),
                "required int64 gene_id; required binary kind (STRING); required double x; required double y;",
                3,
                (row, n) -> row.append("gene_id", 10L + n)
                        .append("kind", "k")
                        .append("x", 1.0 * n)
                        .append("y", -99.0));

        assertThat(TextReadingTest.fetched(read(file + "#samples-in=columns#drop=kind,11#missing=-99")))
                .containsExactly(View.of("view", List.of("x", "y"), List.of("10", "12"), new double[][] {
                    {0, 2}, {Double.NaN, Double.NaN}
                }));
    }

    @Test
    void badInputNamesItsPlace() throws IOException {
        Path infinite = write(
                folder.resolve("infinite.parquet"),
                NAMED,
                250,
                (row, n) -> row.append("sample", "s" + n).append("a", 1.0 / (n - 229)));
        Path twice = write(folder.resolve("twice.parquet"), NAMED, 3, (row, n) -> row.append("sample", "s" + n % 2));
        Path labelled =
                write(folder.resolve("labelled.parquet"), NAMED + " optional int32 day (DATE);", 1, (row, n) -> {});
        Path cut = Files.write(folder.resolve("cut.parquet"), Arrays.copyOf(Files.readAllBytes(infinite), 900));

        Map.of(
                        infinite, ", row 230, column 'a': the value is infinite",
                        twice, ", row 3: sample 's0' is given twice",
                        labelled, ": column 'day' does not hold plain numbers. Leave it out with --drop 'day'",
                        cut, " is a Parquet file that is cut short or damaged")
                .forEach((file, words) -> assertThatThrownBy(() -> read(file.toString()))
                        .isInstanceOf(InputException.class)
                        .hasMessageStartingWith(file + words));
    }

    private static ClusterViews read(String view) {
        return LocalSpark.read(LocalSpark.cluster("pieceBytes=2000"), ReadOptions.defaults(), view);
    }

    private static Path write(Path file, String columns, int rows, BiConsumer<Group, Integer> fill) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("message table {" + columns + "}");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupRowCountLimit(100)
                .build()) {
            for (int n = 0; n < rows; n++) {
                Group row = new SimpleGroup(schema);
                fill.accept(row, n);
                writer.write(row);
            }
        }
        return file;
    }
}
