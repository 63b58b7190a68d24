package org.ngfa.io.table;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Makes small files, reads them and takes them away again. */
final class Tables {
    static final String CLEAN = "sample,a,b,c\nS1,1.5,-2,0.25\nS2,4,NA,6\nS3,7.125,8,9\n";
    static final double[][] VALUES = {{1.5, -2, 0.25}, {4, NaN, 6}, {7.125, 8, 9}};
    static final View VIEW = View.of("t", List.of("S1", "S2", "S3"), List.of("a", "b", "c"), VALUES);

    private Tables() {}

    /** Options written as {@code key=value}. */
    static ReadOptions options(String... pairs) {
        ReadOptions options = ReadOptions.defaults();
        for (String pair : pairs) {
            options = options.with(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return options;
    }

    static <T> T withFile(byte[] content, java.util.function.Function<Path, T> reader) {
        try {
            Path folder = Files.createTempDirectory("tables");
            Path file = Files.write(folder.resolve("t.csv"), content);
            try {
                return reader.apply(file);
            } finally {
                Files.delete(file);
                Files.delete(folder);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static LoadedViews load(byte[] content, String... options) {
        return withFile(content, file -> ViewReader.read(List.of(ViewSource.of(file)), options(options)));
    }

    static LoadedViews load(String text, String... options) {
        return load(text.getBytes(UTF_8), options);
    }

    static View view(byte[] content, String... options) {
        return load(content, options).dataset().views().get(0);
    }

    static View view(String text, String... options) {
        return view(text.getBytes(UTF_8), options);
    }

    static String refusal(byte[] content, String... options) {
        InputException refusal = catchThrowableOfType(InputException.class, () -> load(content, options));
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.getMessage();
    }

    static String refusal(String text, String... options) {
        return refusal(text.getBytes(UTF_8), options);
    }

    static double[][] values(View view) {
        return IntStream.range(0, view.samples().size()).mapToObj(view::row).toArray(double[][]::new);
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    static byte[] workbook(Consumer<Workbook> content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            content.accept(book);
        }
        return bytes.toByteArray();
    }

    static Worksheet fill(Worksheet sheet, View view, int top, int left) {
        for (int feature = 0; feature < view.features().size(); feature++) {
            sheet.value(top, left + 1 + feature, view.features().get(feature));
            for (int sample = 0; sample < view.samples().size(); sample++) {
                sheet.value(top + 1 + sample, left, view.samples().get(sample));
                if (!Double.isNaN(view.get(sample, feature))) {
                    sheet.value(top + 1 + sample, left + 1 + feature, view.get(sample, feature));
                }
            }
        }
        return sheet;
    }

    static Matrix matrix(double[][] rows) {
        Matrix matrix = Mat5.newMatrix(rows.length, rows[0].length);
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[0].length; column++) {
                matrix.setDouble(row, column, rows[row][column]);
            }
        }
        return matrix;
    }

    static byte[] mat(MatFile content, int deflateLevel) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        try (Sink sink = Sinks.wrap(buffer)) {
            Mat5.newWriter(sink).setDeflateLevel(deflateLevel).writeMat(content);
        }
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
