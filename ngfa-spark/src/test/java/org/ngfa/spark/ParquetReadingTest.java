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
import java.util.stream.Collectors;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewReader;
import org.ngfa.spark.internal.read.ClusterViews;

class ParquetReadingTest {
    private static final String NAMED = "optional binary sample (STRING); optional double a;";
    private static final Path WRITTEN_BY_PANDAS = Path.of("../ngfa-io/src/test/resources/org/ngfa/io/table/binary");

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
                        .append("y", n == 0 ? -99.0 : 5.0));

        assertThat(TextReadingTest.fetched(read(file + "#samples-in=columns#drop=kind,11#missing=-99")))
                .containsExactly(View.of("view", List.of("x", "y"), List.of("10", "12"), new double[][] {
                    {0, 2}, {Double.NaN, 5}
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
        Path labelled = write(
                folder.resolve("labelled.parquet"),
                NAMED + " optional int32 day (DATE);",
                2,
                (row, n) -> row.append("sample", "s" + n).append("day", n));
        Path cut = Files.write(folder.resolve("cut.parquet"), Arrays.copyOf(Files.readAllBytes(infinite), 900));

        Map.of(
                        infinite, ", row 230, column 2: 'Inf' is infinite",
                        twice, ", row 3, column 1: sample 's0' is given twice",
                        labelled,
                                ", row 1, column 3: '1970-01-01' is not a number, nor is the rest of its column. Leave it out with --drop 'day'",
                        cut, " is cut short or damaged")
                .forEach((file, words) -> assertThatThrownBy(() -> read(file.toString()))
                        .isInstanceOf(InputException.class)
                        .hasMessageStartingWith(file + words));
    }

    /** Files that pandas and pyarrow have written, with every kind of index, categoricals, dates and lists. */
    @ParameterizedTest
    @ValueSource(
            strings = {"accent", "range", "levels", "described", "dates", "counted", "sorted", "kinds", "arrow", "types"
            })
    void executorsReadAFileAsOneMachineDoes(String name) throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Path file = Files.copy(WRITTEN_BY_PANDAS.resolve(name + ".parquet"), parts.resolve("t.parquet"));
        LoadedViews local = ViewReader.read(file);

        ClusterViews read = LocalSpark.read(LocalSpark.cluster("pieceBytes=300"), ReadOptions.defaults(), "t=" + parts);

        assertThat(TextReadingTest.fetched(read)).isEqualTo(local.dataset().views());
        assertThat(read.outline().notices()).hasSameSizeAs(local.notices());
    }

    @Test
    void aNamedIndexOfWholeNumbersNamesTheRows() {
        assertThat(TextReadingTest.fetched(
                        read(WRITTEN_BY_PANDAS.resolve("accent.parquet").toString())))
                .singleElement()
                .satisfies(view -> assertThat(view.samples()).containsExactly("7", "3", "5"))
                .satisfies(view -> assertThat(view.features()).containsExactly("a", "b", "c"));
    }

    @Test
    void partsMayBeEmptyButMustHaveTheSameColumnsAndOtherSamples() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        write(parts.resolve("0.parquet"), NAMED, 0, (row, n) -> {});
        write(
                parts.resolve("1.parquet"),
                NAMED,
                3,
                (row, n) -> row.append("sample", "s" + n).append("a", 0.5 * n));
        assertThat(TextReadingTest.fetched(read(parts.toString())).get(0).samples())
                .containsExactly("s0", "s1", "s2");

        Path again = write(parts.resolve("2.parquet"), NAMED, 1, (row, n) -> row.append("sample", "s1"));
        assertThatThrownBy(() -> read(parts.toString()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'s1'", "twice");

        Files.delete(again);
        write(again, NAMED.replace(" a;", " b;"), 1, (row, n) -> row.append("sample", "s3"));
        assertThatThrownBy(() -> read(parts.toString())).hasMessageContaining("2.parquet has other columns than");
    }

    /** So many entries are decoded in two batches. The codec is the lz4 that Spark writes. */
    @Test
    void aLargeRowGroupIsReadPageByPage() throws IOException {
        int width = 100;
        int height = 43_000;
        String columns = IntStream.range(0, width)
                .mapToObj(d -> "required double g" + d + ";")
                .collect(Collectors.joining());
        MessageType schema = MessageTypeParser.parseMessageType("message table {" + columns + "}");
        Path file = folder.resolve("large.parquet");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .withCompressionCodec(CompressionCodecName.LZ4)
                .build()) {
            for (int n = 0; n < height; n++) {
                Group row = new SimpleGroup(schema);
                for (int d = 0; d < width; d++) {
                    row.add(d, entry(n, d));
                }
                writer.write(row);
            }
        }

        View view = TextReadingTest.fetched(
                        LocalSpark.read(LocalSpark.cluster(), ReadOptions.defaults(), file.toString()))
                .get(0);

        assertThat(view.samples()).hasSize(height);
        assertThat(IntStream.range(0, height * width)
                        .filter(i -> view.get(i / width, i % width) != entry(i / width, i % width))
                        .count())
                .isZero();
    }

    private static double entry(int row, int column) {
        return (row * (column + 7L)) % 1009 + 0.5;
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
