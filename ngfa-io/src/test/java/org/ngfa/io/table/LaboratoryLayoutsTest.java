package org.ngfa.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ngfa.io.table.Written.FEATURES;
import static org.ngfa.io.table.Written.LOGS;
import static org.ngfa.io.table.Written.SAMPLES;
import static org.ngfa.io.table.Written.assertRead;
import static org.ngfa.io.table.Written.byFeature;
import static org.ngfa.io.table.Written.bySample;
import static org.ngfa.io.table.Written.line;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.View;

/** What laboratories put around their numbers is left out, or refused with its real cause and a way out that works. */
class LaboratoryLayoutsTest {
    private static final String COLUMNS = "samples-in=columns";
    private static final String TABLE = bySample("Sample id", SAMPLES::get, LOGS);

    @TempDir
    Path folder;

    /** One more line of a table by sample. */
    private static String row(String name, IntFunction<Object> ofFeature) {
        return IntStream.range(0, FEATURES.size())
                .mapToObj(feature -> "\t" + ofFeature.apply(feature))
                .collect(Collectors.joining("", name, "\n"));
    }

    private static String belowHeader(String rows) {
        return TABLE.replaceFirst("\n", "\n" + rows);
    }

    @Test
    void olinksFooterOfLimitsIsLeftOut() {
        LoadedViews loaded = Tables.load(TABLE + "\n" + row("LOD", d -> 1.5 + d % 4) + row("ULOQ (pg/mL)", d -> 9.5)
                + row("Missing Data freq.", d -> d + "%") + row("Normalization", d -> "Intensity"));
        assertRead(loaded, LOGS);
        assertThat(loaded.notices()).singleElement().asString().contains("'LOD', 'ULOQ (pg/mL)'", "--keep 'LOD'");
        assertThat(Tables.view(TABLE + row("LOD", d -> 1.5 + d), "keep=LOD").samples())
                .endsWith("S12", "LOD");
        assertRead(Tables.load(byFeature("assay", FEATURES::get, LOGS, ";LLOQ", d -> ";4." + d), COLUMNS), LOGS);
    }

    @Test
    void limitsUnderAnUnknownNameGetAWarningButALowSampleDoesNot() {
        IntFunction<Object> low = d -> LOGS[0][d] - 1.5;
        assertThat(Tables.load(TABLE + row("Nachweisgrenze", low)).warnings())
                .singleElement()
                .asString()
                .contains("as of a limit", "--drop 'Nachweisgrenze'");
        assertThat(Tables.load(TABLE + row("S13", low)).warnings()).isEmpty();
        assertThat(Tables.load(TABLE + row("Control", d -> LOGS[d % 5][d])).warnings())
                .isEmpty();
    }

    @Test
    void emptyAnnotationIsNoSample() {
        String text = byFeature("compound;uri;modifications", d -> "M" + d + ";;", LOGS, ";remark 2", d -> ";NA");
        LoadedViews loaded = Tables.load(text, COLUMNS);
        assertRead(loaded, LOGS);
        assertThat(loaded.notices())
                .singleElement()
                .asString()
                .contains("as empty 'uri', 'modifications', 'remark 2'", "--keep '*'");
        assertThat(Tables.view(text, COLUMNS, "keep=*").samples()).hasSize(15);
        assertRead(Tables.load(belowHeader(row("Controls", d -> ""))), LOGS);
    }

    @Test
    void aSampleThatWasNotMeasuredStays() {
        LoadedViews loaded = Tables.load(byFeature("compound;S40", d -> "M" + d + ";", LOGS), COLUMNS);
        assertThat(loaded.dataset().samples()).hasSize(13).startsWith("S40");
        assertThat(loaded.notices()).isEmpty();
        assertThat(Tables.view("name,a,b\nAnn,1,2.5\nBob,,\nCy,3,1\n").samples())
                .containsExactly("Ann", "Bob", "Cy");
    }

    @Test
    void rowsOfUnitsAreRefusedWithFlagsThatKeepTheHeader() {
        String text = "Results\n\n" + belowHeader(row("", d -> "Full name " + d) + row("", d -> d < 30 ? "g/l" : ""));
        assertThat(Tables.refusal(text))
                .contains("line 4, column 2", "down to line 5", "line 3 ('GENE1'", "--skip 2 --header yes");
        LoadedViews loaded = Tables.load(text, "skip=2", "header=yes");
        assertRead(loaded, LOGS);
        assertThat(loaded.dataset().views().get(0).features()).isEqualTo(FEATURES);
        assertThat(loaded.notices()).singleElement().asString().contains("'Full name 0'", "line 6", "skipped");
    }

    @Test
    void theNamesAreLookedForInEveryRowOfAStackedHeader() {
        String text = row("Panel", d -> "Cardio") + belowHeader(row("UniProt", d -> "P0" + d));
        assertThat(Tables.refusal(text.replace("Sample id", "Assay"))).contains("line 2 ('GENE1'", "--skip 1 ");
        assertRead(Tables.load(text, "skip=1", "header=yes"), LOGS);
    }

    @Test
    void thoseFlagsSkipNoRowOfNumbersOrOfGaps() {
        assertThat(Tables.load(TABLE, "skip=0", "header=yes").notices()).isEmpty();
        assertThat(Tables.view(belowHeader(row("S0", d -> "NA")), "skip=0", "header=yes")
                        .samples())
                .startsWith("S0", "S1");
        assertThat(Tables.refusal(belowHeader(row("S0", d -> d < 5 ? "low" : 1)), "skip=0", "header=yes"))
                .contains("'low' is not a number");
    }

    @Test
    void metabolonsHeaderInTwoStepsIsNamed() {
        String above = line(";;SAMPLE NAME", SAMPLES::get) + line(";;BOX", n -> "b" + n / 6);
        String named = above + byFeature("BIOCHEMICAL;SUPER PATHWAY;HMDB", d -> "M" + d + ";Lipid;H" + d, LOGS);
        for (String group : List.of("\tcontrol", "\t")) {
            String text = above + named.substring(above.length()).replaceAll("\tS[0-9]+", group);
            assertThat(Tables.refusal(text, COLUMNS))
                    .contains("line 3: the header is stacked", "('S1', 'S2', 'S3' and 9 more) stand in line 1")
                    .contains("--skip 2");
        }
        assertRead(Tables.load(named, COLUMNS, "skip=2"), LOGS);
    }

    @Test
    void aSheetThatDescribesTheFeaturesIsNotCalledTransposed() throws IOException {
        View peaks = View.of("peaks", SAMPLES, FEATURES, LOGS);
        View facts = View.of(
                "facts", FEATURES.subList(0, 2), List.of("mass", "time"), new double[][] {{80.5, 2.1}, {99.5, 1.2}});
        byte[] book = Tables.workbook(sheets -> {
            Tables.fill(sheets.newWorksheet("Chemical Annotation"), facts, 0, 0);
            Tables.fill(sheets.newWorksheet("Peak Area Data"), peaks, 0, 0);
        });
        assertThat(Tables.refusal(book)).contains("t.csv#SHEET").doesNotContain("transposed");
        assertRead(Tables.load(book, "sheet=Peak Area Data"), LOGS);
    }

    @Test
    void twoCohortsAreNotCalledTransposed() throws IOException {
        Path first = Files.writeString(folder.resolve("first.tsv"), TABLE);
        Path second = Files.writeString(folder.resolve("second.tsv"), bySample("id", n -> "Oslo-" + n, LOGS));
        assertThatThrownBy(() -> ViewReader.read(first, second))
                .hasMessageContainingAll("two cohorts", "one table", "--groups", "predict")
                .hasMessageNotContainingAny("transposed", "--samples-in");
    }

    @Test
    void anAdatFileIsNamed() {
        String text = "!Checksum\t0a1b\n^HEADER\n!Version\t1.2\n^TABLE_BEGIN\n" + TABLE;
        assertThat(Tables.refusal(text)).contains("ADAT", "read_adat").doesNotContain("--");
        assertRead(Tables.load(text, "skip=4"), LOGS);
    }

    @Test
    void aListOfMutationsIsNamed() {
        String text = "#version 2.4\nHugo_Symbol\tVariant_Classification\tTumor_Sample_Barcode\tt_depth\tt_ref\tt_alt\n"
                + "TP53\tNonsense\tS1\t30\t21\t9\nKRAS\tMissense\tS2\t44\t30\t12\nTP53\tSilent\tS2\t50\t28\t20\n";
        assertThat(Tables.refusal(text)).contains("MAF", "samples by genes");
        assertThat(Tables.refusal(text, COLUMNS)).contains("MAF");
        assertThat(Tables.view(text, "long-columns=Tumor_Sample_Barcode,Hugo_Symbol,t_alt")
                        .get(1, 1))
                .isEqualTo(12);
    }

    @Test
    void aZarrStoreIsNamedAlsoWhenZipped() throws IOException {
        Files.writeString(folder.resolve(".zgroup"), "{}");
        assertThatThrownBy(() -> ViewReader.read(folder)).hasMessageContainingAll("Zarr store", "write_h5ad");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("cells.zarr/zarr.json"));
            zip.putNextEntry(new ZipEntry("cells.zarr/X/c/0"));
        }
        assertThat(Tables.refusal(bytes.toByteArray())).contains("Zarr store");
    }

    @Test
    void aFolderOfParquetIsNamed() throws IOException {
        Files.createFile(Files.createDirectory(folder.resolve("site=1")).resolve("part-0.parquet"));
        assertThatThrownBy(() -> ViewReader.read(folder))
                .hasMessageContainingAll("folder of Parquet", "to_parquet", "Spark");
    }
}
