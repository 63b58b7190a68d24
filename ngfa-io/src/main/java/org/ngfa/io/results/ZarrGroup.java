package org.ngfa.io.results;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;

/** Writes one group of labelled arrays in the layout of Zarr version 2, with the attributes by which xarray finds their dimensions. */
final class ZarrGroup {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path folder;
    private final Map<String, Integer> lengths = new HashMap<>();

    ZarrGroup(Path folder) throws IOException {
        this.folder = folder;
        Files.createDirectories(folder);
        json(folder.resolve(".zgroup"), Map.of("zarr_format", 2));
    }

    ZarrGroup group(String name) throws IOException {
        return new ZarrGroup(folder.resolve(name));
    }

    /** A dimension whose places are counted from 0. */
    ZarrGroup dimension(String name, int length) throws IOException {
        lengths.put(name, length);
        ByteBuffer bytes = ByteBuffer.allocate(length * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, length).forEach(bytes::putLong);
        Files.write(describe(name, List.of(name), "<i8", List.of(length)).resolve("0"), bytes.array());
        return this;
    }

    /** A dimension whose places have names. */
    ZarrGroup dimension(String name, List<String> labels) throws IOException {
        lengths.put(name, labels.size());
        int width = Math.max(
                1,
                labels.stream()
                        .mapToInt(label -> label.codePointCount(0, label.length()))
                        .max()
                        .orElse(0));
        ByteBuffer bytes =
                ByteBuffer.allocate(labels.size() * width * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < labels.size(); i++) {
            bytes.position(i * width * Integer.BYTES);
            labels.get(i).codePoints().forEach(bytes::putInt);
        }
        Files.write(
                describe(name, List.of(name), "<U" + width, List.of(Math.max(1, labels.size())))
                        .resolve("0"),
                bytes.array());
        return this;
    }

    /**
     * An array over two or more of the dimensions, with a file for each place of the first.
     *
     * @param cells its row counts over the first two dimensions, and its column over the others, the last changing fastest
     */
    void array(String name, List<String> dimensions, Matrix.Cell cells) throws IOException {
        List<Integer> chunk = new ArrayList<>(shape(dimensions));
        int chunks = chunk.set(0, 1);
        int rows = chunk.get(1);
        int columns = chunk.stream().skip(2).reduce(1, Math::multiplyExact);
        chunk.replaceAll(length -> Math.max(1, length));
        Path array = describe(name, dimensions, "<f8", chunk);
        for (int index = 0; index < chunks && columns > 0; index++) {
            try (OutputStream out = new BufferedOutputStream(
                    Files.newOutputStream(array.resolve(index + ".0".repeat(chunk.size() - 1))))) {
                for (int row = index * rows; row < (index + 1) * rows; row++) {
                    ByteBuffer bytes =
                            ByteBuffer.allocate(columns * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                    for (int column = 0; column < columns; column++) {
                        bytes.putDouble(cells.at(row, column));
                    }
                    out.write(bytes.array());
                }
            }
        }
    }

    private Path describe(String name, List<String> dimensions, String type, List<Integer> chunk) throws IOException {
        Path array = Files.createDirectories(folder.resolve(name));
        ObjectNode layout =
                JSON.createObjectNode().put("zarr_format", 2).put("dtype", type).put("order", "C");
        layout.putNull("compressor").putNull("filters").putNull("fill_value");
        json(
                array.resolve(".zarray"),
                layout.putPOJO("shape", shape(dimensions)).putPOJO("chunks", chunk));
        json(array.resolve(".zattrs"), Map.of("_ARRAY_DIMENSIONS", dimensions));
        return array;
    }

    private List<Integer> shape(List<String> dimensions) {
        return dimensions.stream()
                .map(dimension -> Objects.requireNonNull(lengths.get(dimension)))
                .toList();
    }

    private static void json(Path file, Object value) throws IOException {
        Files.write(file, JSON.writeValueAsBytes(value));
    }
}
