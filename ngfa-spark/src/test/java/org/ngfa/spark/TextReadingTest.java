package org.ngfa.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;
import org.ngfa.spark.internal.read.ClusterViews;

/** Whatever a file holds, reading it in pieces must end as reading it in one does. */
class TextReadingTest {
    /** More than the rows from which a table is judged, so that the last piece knows what the first does not. */
    private static final int ROWS = 260;

    private static final String PIECES = "pieceBytes=1200";

    @TempDir
    Path folder;

    private record Case(byte[] bytes, String options) {}

    static Stream<Named<Case>> readable() throws IOException {
        String plain = table("sample,a,b", n -> "s" + n + "," + n + ".5,NA");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain.getBytes(StandardCharsets.UTF_8));
        }
        return Stream.of(
                text("title, mark and CRLF", "\uFEFFMy table\r\n\r\n" + plain.replace("\n", "\r\n"), ""),
                text("lone CR", plain.replace('\n', '\r'), ""),
                text("line breaks in names", table("sample,a,b", n -> "\"s\n\"\"" + n + "\n\"," + n + ",0.5"), ""),
                text("R's short header", table("\"a\" \"b\"", n -> "\"s" + n + "\" " + n + " 0.25"), ""),
                text("no names", table("1.5\t2.5", n -> n + ".5\t7"), ""),
                text("decimal commas", table("sample;a;b", n -> "s" + n + ";1,234;" + n + ",5"), ""),
                text(
                        "a late decimal comma",
                        table("sample;a;b", n -> "s" + n + (n == 255 ? ";0,5;1" : ";1,234;2")),
                        ""),
                text("dropped", table("sample,a,kind,b", n -> "s" + n + ",-99,x," + n), "#drop=kind,s250#missing=-99"),
                text("skipped", "a \" b\n".repeat(300) + plain, "#skip=300"),
                text("turned", table("gene,x,y", n -> "g" + n % 250 + "," + n + ",0.5"), "#samples-in=columns"),
                text("totals", table("sample,a,b", n -> "s" + n + ",1,2") + "Total,260,520\n", ""),
                text(
                        "long",
                        table(
                                "sample,feature,value,view",
                                n -> "s" + n / 4 + ",f" + n % 2 + "," + n + ",v" + n / 2 % 2),
                        ""),
                Named.of("gzip", new Case(packed.toByteArray(), "")),
                Named.of("UTF-16", new Case(plain.getBytes(StandardCharsets.UTF_16), "")),
                Named.of(
                        "Latin-1",
                        new Case(plain.replace("s255", "\u00e9").getBytes(StandardCharsets.ISO_8859_1), "")));
    }

    static Stream<Named<Case>> faulty() {
        return Stream.of(
                text("a word", withLastRows("t,1.5,oops\nu,also,2"), ""),
                text("a word after breaks in names", table("id,a,b", n -> "\"s\r\n" + n + "\",1.5,2") + "t,x,1\n", ""),
                text("a short row", withLastRows("t,1.5"), ""),
                text("an infinite value", withLastRows("t,-Inf,1"), ""),
                text("a sample twice, then a word", withLastRows("s3,1,2\nt,oops,1"), ""),
                text("a nameless sample", withLastRows(",1,2"), ""),
                text("an open quote", withLastRows("\"t,1,2"), ""),
                text("two decimal marks", withLastRows("t,\"0,5\",2"), ""),
                text("numbers in doubt", table("sample;a;b", n -> "s" + n + ";1,234;2"), ""),
                text("a column of text", table("sample,a,kind", n -> "s" + n + ",1.5,x"), ""),
                text("a header alone", "sample,a,b\n", ""),
                text("nothing", "", ""),
                text("no text", "\0\0\0 no table", ""));
    }

    @ParameterizedTest
    @MethodSource("readable")
    void piecesGiveTheCellsNamesAndNoticesOfALocalReader(Case given) throws IOException {
        String view = Files.write(folder.resolve("view.csv"), given.bytes()) + given.options();
        LoadedViews local = ViewReader.read(List.of(ViewSource.parse(view)), ReadOptions.defaults());

        ClusterViews read = LocalSpark.read(LocalSpark.cluster(PIECES), ReadOptions.defaults(), view);

        assertThat(fetched(read)).isEqualTo(local.dataset().views());
        assertThat(read.outline().notices()).isEqualTo(local.notices());
        assertThat(read.outline().inputs()).isEqualTo(local.inputs());
    }

    @ParameterizedTest
    @MethodSource("faulty")
    void badInputGetsTheMessageOfALocalReader(Case given) throws IOException {
        assertSameRefusal(Files.write(folder.resolve("view.csv"), given.bytes()) + given.options());
    }

    @Test
    void viewsThatCannotBeFoundOrJoinedGetTheMessageOfALocalReader() throws IOException {
        Path first = Files.writeString(folder.resolve("first.csv"), "sample,a\nx,1.5\ny,2\n");
        Path second = Files.writeString(folder.resolve("second.csv"), "sample,b\nX,1.5\nY,2\n");

        assertSameRefusal(folder.resolve("absent.csv").toString());
        assertSameRefusal(first.toString(), second.toString());
    }

    @Test
    void aFolderAnAddressAndAPatternAreOneViewInTheOrderOfTheirFiles() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("genes"));
        Files.writeString(parts.resolve("part-1.csv"), "sample,a,b\nz,5,6.5\nw,7,8\n");
        Files.writeString(parts.resolve("part-0.csv"), "sample,a,b\nx,1,2.5\ny,3,4\n");
        Files.writeString(parts.resolve("_SUCCESS"), "done");
        View expected = View.of("genes", List.of("x", "y", "z", "w"), List.of("a", "b"), new double[][] {
            {1, 2.5}, {3, 4}, {5, 6.5}, {7, 8}
        });

        for (String place : List.of(parts.toString(), "file://" + parts, "genes=" + parts + "/part-*.csv")) {
            assertThat(fetched(LocalSpark.read(LocalSpark.cluster(), ReadOptions.defaults(), place)))
                    .containsExactly(expected);
        }

        Files.writeString(parts.resolve("part-2.csv"), "sample,b,a\nu,5,6.5\nv,7,8\n");
        assertThatThrownBy(() -> LocalSpark.read(LocalSpark.cluster(), ReadOptions.defaults(), parts.toString()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("part-2.csv has other columns than");
    }

    @Test
    void noWildcardStandsForAMarkOrAHiddenFileOrFolder() throws IOException {
        Path day = Files.createDirectories(folder.resolve("_lab/day1"));
        Files.writeString(day.resolve("part-0.csv"), "sample,a,b\nx,1,2.5\ny,3,4\n");
        Files.writeString(day.resolve("_SUCCESS"), "done");
        Files.writeString(day.resolve(".part-0.csv"), "sample,a,b\nhidden,1,2.5\nunseen,3,4\n");
        Path unfinished = Files.createDirectory(day.resolveSibling("_temporary"));
        Files.writeString(unfinished.resolve("part-0.csv"), "sample,a,b\nu,1,2.5\nv,3,4\n");

        for (String pattern : List.of("day1/*", "day1/*.csv", "*", "*/*", "*/part-?.csv")) {
            assertThat(samplesOf(pattern)).as(pattern).containsExactly("x", "y");
        }
        assertThat(samplesOf("_t*/*")).containsExactly("u", "v");
        assertThatThrownBy(() -> samplesOf("day1/*SUCCESS")).hasMessageContaining("holds no file with data");
    }

    private List<String> samplesOf(String pattern) {
        return LocalSpark.read(LocalSpark.cluster(), ReadOptions.defaults(), "v=" + folder + "/_lab/" + pattern)
                .outline()
                .dataset()
                .samples();
    }

    @Test
    void aLargeFileIsReadByManyTasks() throws IOException {
        Path file = Files.writeString(folder.resolve("view.csv"), withLastRows("t,1,2"));

        ClusterViews read = LocalSpark.read(LocalSpark.cluster(PIECES), ReadOptions.defaults(), file.toString());

        assertThat(read.spread(read.outline().dataset()).get(0).blocks().getNumPartitions())
                .isEqualTo(3);
    }

    static List<View> fetched(ClusterViews read) {
        return read.gathered().dataset().views();
    }

    private static void assertSameRefusal(String... views) {
        InputException local = catchThrowableOfType(
                InputException.class,
                () -> ViewReader.read(
                        Arrays.stream(views).map(ViewSource::parse).toList(), ReadOptions.defaults()));

        assertThatThrownBy(() -> LocalSpark.read(LocalSpark.cluster(PIECES), ReadOptions.defaults(), views))
                .isInstanceOf(InputException.class)
                .hasMessage(local.getMessage());
    }

    private static String withLastRows(String rows) {
        return table("sample,a,b", n -> "s" + n + ",1.5," + n) + rows + "\n";
    }

    private static String table(String header, IntFunction<String> row) {
        return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static Named<Case> text(String name, String text, String options) {
        return Named.of(name, new Case(text.getBytes(StandardCharsets.UTF_8), options));
    }
}
