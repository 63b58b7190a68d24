package org.ngfa.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ngfa.core.InputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

class RandomTablesTest {
    private static final byte[] TELLING = ",;\t \"\n\r#-.e0N'\0".getBytes(UTF_8);

    @Property(seed = "3", tries = 400, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void aTableReadsBackTheSameInAnyDialect(@ForAll long seed) throws IOException {
        RandomTable table = new RandomTable(seed);
        String text = table.text();
        byte[] bytes = table.bytes(text);
        try {
            assertThat(Tables.view(bytes, table.orientation())).as(text).isEqualTo(table.view());
        } catch (InputException refusal) {
            throw new AssertionError(refusal.getMessage() + "\n" + text, refusal);
        }
    }

    @Property(seed = "4", tries = 600, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void aDamagedTableGivesAResultOrAClearRefusal(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        RandomTable table = new RandomTable(seed);
        byte[] bytes = switch (random.nextInt(12)) {
            case 0 -> damage(workbook(), random);
            case 1 -> damageInside(workbook(), random);
            case 2, 3 -> damage(mat(random), random);
            case 4, 5 -> damage(table.bytes(table.text()), random);
            default -> damage(table.text().getBytes(UTF_8), random);
        };
        assertTimeoutPreemptively(Duration.ofMinutes(1), () -> {
            assertResultOrRefusal(
                    () -> assertThat(Tables.view(bytes, table.orientation()).samples())
                            .isNotEmpty());
            assertResultOrRefusal(() -> assertThat(Tables.withFile(
                                    bytes, file -> Metadata.read(file, Tables.options(table.orientation())))
                            .samples())
                    .isNotEmpty());
        });
    }

    private static void assertResultOrRefusal(Runnable reading) {
        try {
            reading.run();
        } catch (InputException refusal) {
            assertThat(refusal.getMessage())
                    .containsAnyOf("t.csv", "View")
                    .doesNotContain("Exception", "\n")
                    .hasSizeLessThan(700)
                    .endsWith(".");
        }
    }

    private static byte[] workbook() throws IOException {
        return Tables.workbook(content -> Tables.fill(content.newWorksheet("x"), Tables.VIEW, 0, 0));
    }

    private static byte[] mat(Random random) throws IOException {
        MatFile content = Mat5.newMatFile()
                .addArray("X", Tables.matrix(Tables.VALUES))
                .addArray(
                        "s",
                        Mat5.newStruct()
                                .set(
                                        "Y",
                                        Mat5.newCell(1, 2)
                                                .set(0, Tables.matrix(Tables.VALUES))
                                                .set(1, Mat5.newString("text"))));
        return Tables.mat(content, random.nextInt(2));
    }

    private static byte[] damage(byte[] whole, Random random) {
        byte[] bytes = whole;
        for (int hits = 1 + random.nextInt(3); hits > 0 && bytes.length > 0; hits--) {
            int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 200));
            int kind = random.nextInt(8);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, at);
            if (kind < 6) {
                out.write(kind < 4 ? TELLING[random.nextInt(TELLING.length)] : random.nextInt(256));
            }
            int resume = Math.min(bytes.length, at + (kind == 0 ? 0 : 1) + (kind == 6 ? random.nextInt(40) : 0));
            out.write(bytes, resume, kind == 7 ? 0 : bytes.length - resume);
            bytes = out.toByteArray();
        }
        return bytes;
    }

    /** Damages some of an archive's files and packs it soundly, so that the checksums hide nothing. */
    private static byte[] damageInside(byte[] archive, Random random) {
        return Tables.withFile(archive, file -> {
            ByteArrayOutputStream repacked = new ByteArrayOutputStream();
            try (java.util.zip.ZipFile in = new java.util.zip.ZipFile(file.toFile());
                    ZipOutputStream out = new ZipOutputStream(repacked)) {
                for (ZipEntry entry : in.stream().toList()) {
                    byte[] content = in.getInputStream(entry).readAllBytes();
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    out.write(random.nextInt(5) == 0 ? damage(content, random) : content);
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            return repacked.toByteArray();
        });
    }
}
