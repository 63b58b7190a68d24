package org.ngfa.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ngfa.io.table.Written.FEATURES;
import static org.ngfa.io.table.Written.LOGS;
import static org.ngfa.io.table.Written.SAMPLES;
import static org.ngfa.io.table.Written.assertRead;
import static org.ngfa.io.table.Written.byFeature;
import static org.ngfa.io.table.Written.line;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Annotations;
import org.ngfa.core.View;

/** GCT, GEO, long exports and the metadata sheets of other programs. */
class LaboratoryFormatsTest {
    private static final String GCT_13 = "#1.3\n36\t12\t2\t2\n"
            + byFeature("id;pr_gene_id;zork", d -> d + ";" + (500 + d) + ";0." + d, LOGS)
                    .replaceFirst(
                            "\n",
                            "\n" + line("dose;na;na", n -> n == 0 ? "-666" : n + ".5")
                                    + line("tissue;na;na", n -> n < 6 ? "lung" : "skin"));

    private static final String GEO = "!Series_title\t\"A \"made up\" series, with commas, too\"\n\n"
            + line("!Sample_title", n -> "\"mouse " + n + "\"") + line("!Sample_organism_ch1", n -> "\"Mus musculus\"")
            + line("!Sample_characteristics_ch1", n -> n == 0 ? "\"diet: 5\" pellets\"" : "\"age: " + (20 + n) + "\"")
            + line("!Sample_characteristics_ch1", n -> n == 0 ? "\"\"" : "\"diet: fat\"")
            + line("!Sample_data_row_count", n -> "\"36\"") + "!series_matrix_table_begin\n"
            + byFeature("\"ID_REF\"", d -> String.valueOf(7_890_000 + d), LOGS) + "!series_matrix_table_end\n";

    private static Metadata metadata(String text, String... options) {
        return Tables.withFile(
                text.getBytes(StandardCharsets.UTF_8), file -> Metadata.read(file, Tables.options(options)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"samples-in=auto", "samples-in=rows", "samples-in=columns"})
    void gctFixesItsOrientation(String option) {
        LoadedViews loaded = Tables.load(
                "#1.2\t\t\n36\t12\n" + byFeature("Name;Description", d -> FEATURES.get(d) + ";" + d, LOGS), option);
        assertRead(loaded, LOGS);
        assertThat(loaded.dataset().views().get(0).features()).isEqualTo(FEATURES);
        assertThat(loaded.autoLikelihood()).containsExactly("t");
    }

    @Test
    void gctWithSkipIsThePlainTableThatItWasBefore() {
        LoadedViews loaded = Tables.load(
                "#1.2\n36\t12\n" + byFeature("Name;Description", d -> "G" + d + ";na", LOGS),
                "skip=2",
                "samples-in=columns",
                "drop=Description");
        assertRead(loaded, LOGS);
        assertThat(loaded.autoLikelihood()).isEmpty();
    }

    @Test
    void gctDescribesItsSamples() {
        LoadedViews loaded = Tables.load(GCT_13);
        assertRead(loaded, LOGS);
        Annotations known = loaded.dataset().annotations();
        assertThat(known.number("dose", "S1")).isNaN();
        assertThat(known.number("dose", "S3")).isEqualTo(2.5);
        assertThat(known.label("tissue", "S7")).contains("skin");
        assertThat(Tables.view(GCT_13, "name-column=pr_gene_id").features()).startsWith("500", "501");
    }

    @Test
    void theUsersMetadataComesBeforeTheFilesOwn() {
        Optional<Metadata> given = Optional.of(metadata("sample,dose,sex\nS2,7,f\n"));
        Metadata both = Metadata.combined(given, Tables.load(GCT_13).dataset().annotations(), SAMPLES)
                .orElseThrow();
        assertThat(both.columns()).extracting(MetadataColumn::name).containsExactly("dose", "sex", "tissue");
        assertThat(both.asAnnotations().number("dose", "S2")).isEqualTo(7);
        assertThat(Metadata.combined(Optional.empty(), Annotations.NONE, SAMPLES))
                .isEmpty();
    }

    @Test
    void sizesThatDoNotHoldAreNotPassedOver() {
        assertThat(Tables.refusal(GCT_13.replace("36\t12\t2", "36\t12\t1")))
                .contains("line 3", "12 samples", "15 columns");
        assertThat(Tables.refusal("#1.2\nName\tDescription\tS1\n")).contains("line 2", "numbers of rows");
        assertThat(Tables.load(GCT_13.replace("36\t12", "40\t12")).warnings())
                .singleElement()
                .asString()
                .contains("40 rows", "has 36");
        assertThat(Tables.load(GEO.substring(0, GEO.indexOf("7890030"))).warnings())
                .singleElement()
                .asString()
                .contains("cut short");
    }

    @Test
    void aSeriesMatrixGivesItsCharacteristics() {
        LoadedViews loaded = Tables.load(GEO);
        assertRead(loaded, LOGS);
        Annotations known = loaded.dataset().annotations();
        assertThat(known.columns()).containsExactly("title", "diet", "age");
        assertThat(known.number("age", "S3")).isEqualTo(22);
        assertThat(known.label("diet", "S1")).contains("5\" pellets");
        assertThat(known.label("diet", "S2")).contains("fat");
    }

    @Test
    void aSeriesMatrixWithoutValuesSaysWhereTheyAre() {
        assertThat(Tables.refusal(GEO.substring(0, GEO.indexOf("7890000")) + "!series_matrix_table_end\n"))
                .contains("supplementary files");
    }

    private static String exported(String headings) {
        StringBuilder text = new StringBuilder(headings + "\n");
        for (int d = 0; d < FEATURES.size(); d++) {
            for (int n = 0; n < SAMPLES.size(); n++) {
                text.append(String.join(
                                ",",
                                SAMPLES.get(n),
                                String.valueOf(n),
                                FEATURES.get(d),
                                d < 30 ? "A" : "B",
                                "-1.5",
                                String.valueOf(LOGS[n][d])))
                        .append('\n');
            }
        }
        return text.toString();
    }

    @Test
    void longExportsAreReadByKnownOrGivenHeadings() {
        assertRead(Tables.load(exported("SampleID,Index,Assay,Panel,LOD,NPX")), LOGS);
        String own = exported("tube,n,analyte,kit,floor,level");
        assertThat(Tables.refusal(own)).contains("--long-columns");
        assertRead(Tables.load(own, "long-columns=tube,analyte,level"), LOGS);
        assertThat(Tables.load(own, "long-columns=tube,analyte,level,kit")
                        .dataset()
                        .views())
                .extracting(View::name)
                .containsExactly("A", "B");
        assertThat(Tables.refusal(own, "long-columns=tube,analyte,levle")).contains("no column 'levle'", "'level'");
        assertThat(Tables.refusal(own, "long-columns=tube,kit,level")).contains("twice");
        assertThat(Tables.view(Tables.CLEAN, "long-columns=tube,analyte,level")).isEqualTo(Tables.VIEW);
    }

    @Test
    void cBioPortalsSheetIsKeyedByTheColumnThatMatches() {
        Metadata sheet = metadata(
                "#Patient Identifier\tSample Identifier\tAge\n#Who\tWhich\tIn years\n#STRING\tSTRING\tNUMBER\n#1\t1\t1\nPATIENT_ID\tSAMPLE_ID\tAGE\nP1\tS1\t40\nP2\tS2\t50\nP3\tS3\t60\n");
        assertThat(sheet.alignedTo(List.of("S3", "S1")).column("AGE").number(0)).isEqualTo(60);
        assertThat(sheet.alignedTo(List.of("P2", "P1")).column("AGE").number(0)).isEqualTo(50);
        assertThat(metadata("diet,tube,age\nfat,T1,3\nfat,T2,4\n").samples()).containsExactly("T1", "T2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sample-id", "#SampleID"})
    void qiimesRowOfTypesIsObeyed(String corner) {
        Metadata sheet = metadata(
                corner + "\tplot\tdays\n#q2:types\tcategorical\tnumeric\n# a comment\nL1S8\t1\t0\nL1S57\t2\t84\n");
        assertThat(sheet.samples()).containsExactly("L1S8", "L1S57");
        assertThat(sheet.column("plot").isNumeric()).isFalse();
        assertThat(sheet.column("days").number(1)).isEqualTo(84);
    }

    @Test
    void aTitleOrAnotherOrderOfColumnsHidesNoRowOfTypes() {
        assertThat(metadata("Our study\n\n#SampleID,plot,days\n#q2:types,categorical,numeric\nA,1,0\nB,2,8\n")
                        .column("plot")
                        .isNumeric())
                .isFalse();
        assertThat(metadata("days,id\nnumeric,#q2:types\n0,A\n8,B\n")
                        .column("days")
                        .number(1))
                .isEqualTo(8);
        assertThat(metadata("Age,#Sample\nNUMBER,#STRING\n1,#1\nAGE,SAMPLE_ID\n40,A\n50,B\n")
                        .column("AGE")
                        .number(1))
                .isEqualTo(50);
    }

    @Test
    void textWhereTheFormatHasASampleIsRefused() {
        assertThat(Tables.refusal("#1.2\n2\t3\nS3\tS2\tS1\tS0\tName\n1\t2\t3\t4\tg\n5\t6\t7\t8\th\n"))
                .contains("text in 'Name'");
    }

    @Test
    void aFormulaAndItsGuardedFormAreTwoSamples() {
        String text = "sample,a,b\n'=1+1,1.5,2\n=1+1,3,4\n";
        assertThat(metadata(text).samples()).containsExactly("'=1+1", "=1+1");
        assertThat(Tables.view(text).samples()).containsExactly("'=1+1", "=1+1");
        assertThat(Tables.view("gene,'=1+1,=1+1\ng,1.5,2\n", "samples-in=columns")
                        .samples())
                .containsExactly("'=1+1", "=1+1");
        assertThat(metadata("sample,a\n''=1+1,1\n'=1+1,2\n").samples()).containsExactly("'=1+1", "=1+1");
    }
}
