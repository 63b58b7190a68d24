package org.ngfa.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ngfa.io.table.Written.COUNTS;
import static org.ngfa.io.table.Written.FEATURES;
import static org.ngfa.io.table.Written.LOGS;
import static org.ngfa.io.table.Written.SAMPLES;
import static org.ngfa.io.table.Written.assertRead;
import static org.ngfa.io.table.Written.byFeature;
import static org.ngfa.io.table.Written.bySample;
import static org.ngfa.io.table.Written.line;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.View;

/** Annotation beside the measurements is left out or warned of, and never fitted in silence. */
class AnnotationTest {
    private static final String COLUMNS = "samples-in=columns";

    private static int scattered(int i) {
        return 300 + i * 7919 % 3001;
    }

    private static Arguments written(String program, String headings, IntFunction<String> fields, String leftOut) {
        return Arguments.of(program, headings, fields, leftOut);
    }

    static Stream<Arguments> featuresInRows() {
        return Stream.of(
                written(
                        "cBioPortal",
                        "Hugo_Symbol;Entrez_Gene_Id",
                        d -> "G" + d + ";" + scattered(d),
                        "Entrez_Gene_Id"),
                written(
                        "GISTIC",
                        "Gene Symbol;Locus ID;Cytoband",
                        d -> "G" + d + ";" + -scattered(d) + ";1p36." + d,
                        "Locus ID"),
                written(
                        "featureCounts",
                        "Geneid;Chr;Start;End;Strand;Length",
                        d -> "G" + d + ";" + (d < 30 ? "1" : "X") + ";" + d * 900 + ";" + (d * 900 + 70) + ";+;"
                                + scattered(d),
                        "Length"),
                written(
                        "BED",
                        "#chr;start;end;phenotype_id",
                        d -> "chr1;" + d * 900 + ";" + (d * 900 + 1) + ";G" + d,
                        "end"),
                written(
                        "DIA-NN",
                        "Protein.Group;Genes;N.Sequences;N.Proteotypic.Sequences",
                        d -> "P" + d + ";;" + d % 7 + ";" + d % 5,
                        "N.Sequences"),
                written(
                        "Proteome Discoverer, through R",
                        "Accession;Coverage....;X..PSMs;MW..kDa.",
                        d -> "P" + d + ";" + d + ";" + d % 9 + ";" + d + ".5",
                        "X..PSMs"),
                written(
                        "MZmine",
                        "row ID;row m/z;row retention time",
                        d -> d + 1 + ";" + scattered(d) + ".1234;" + d + ".25",
                        "row m/z"),
                written(
                        "XCMS",
                        ";mzmed;rtmed;npeaks",
                        d -> "FT" + d + ";" + scattered(d) + ".5;" + d + ".5;12",
                        "npeaks"),
                written("a peak table", "name;mz;rt", d -> "M" + d + ";" + scattered(d) + ".5;" + d + ".5", "rt"),
                written(
                        "PLINK's traw",
                        "CHR;SNP;(C)M;POS;COUNTED;ALT",
                        d -> "1;rs" + d + ";0;" + d * 999 + ";A;T",
                        "POS"),
                written("MetaPhlAn", "clade_name;NCBI_tax_id", d -> "k__B|s__" + d + ";" + scattered(d), "NCBI_tax_id"),
                written(
                        "gene names, some turned to dates",
                        "gene_id;alias;biotype",
                        d -> "E" + d + ";" + (d == 0 ? "44621" : "G" + d) + ";coding",
                        "alias"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("featuresInRows")
    void knownColumnsAreLeftOutWithOneNotice(
            String program, String headings, IntFunction<String> fields, String leftOut) {
        LoadedViews loaded = Tables.load(byFeature(headings, fields, COUNTS), COLUMNS);
        assertRead(loaded, COUNTS);
        assertThat(loaded.dataset().views().get(0).features()).doesNotHaveDuplicates();
        assertThat(loaded.notices())
                .filteredOn(notice -> notice.contains("left out"))
                .singleElement()
                .asString()
                .contains("'" + leftOut + "'");
    }

    static Stream<Arguments> samplesInRows() {
        return Stream.of(
                written(
                        "PLINK",
                        "FID;IID;PAT;MAT;SEX;PHENOTYPE",
                        n -> n / 2 + ";S" + (n + 1) + ";0;0;" + (1 + n % 2) + ";-9",
                        "PHENOTYPE"),
                written("mothur", "label;Group;numOtus", n -> "0.03;S" + (n + 1) + ";36", "numOtus"),
                written("MetaboAnalyst", "Sample;Label", n -> "S" + (n + 1) + ";" + n % 2, "Label"),
                written(
                        "SomaScan",
                        "SampleId;PlateId;NormScale_20",
                        n -> "S" + (n + 1) + ";Set A;1.0" + n,
                        "NormScale_20"),
                written("R, with names under any heading", ";code;diet", n -> n + 1 + ";S" + (n + 1) + ";low", "diet"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samplesInRows")
    void soAreFactsAboutSamples(String program, String headings, IntFunction<String> fields, String leftOut) {
        LoadedViews loaded = Tables.load(bySample(headings, fields, COUNTS));
        assertRead(loaded, COUNTS);
        assertThat(loaded.notices()).anyMatch(notice -> notice.contains("left out") && notice.contains(leftOut));
    }

    @Test
    void summaryRowsAndARowOfLabelsAreLeftOut() {
        String text = byFeature("", FEATURES::get, COUNTS)
                        .replaceFirst("\n", "\n" + line("Label", n -> "ill") + line("N_unmapped", n -> 9000 + n))
                + line("__no_feature", n -> 500_000 + n)
                + line("REV__P1", n -> 3);
        LoadedViews loaded = Tables.load(text, COLUMNS);
        assertRead(loaded, COUNTS);
        assertThat(loaded.notices())
                .singleElement()
                .asString()
                .contains("'Label', 'N_unmapped', '__no_feature', 'REV__P1'");
    }

    @Test
    void rowsOfLabelsAboveTheHeaderAreSkipped() {
        String above = line(";;Class", n -> "ill") + line(";;Injection order", n -> n + 1);
        assertRead(
                Tables.load(
                        above + byFeature("Alignment ID;Average Mz;Fill %", d -> d + ";" + d + ".5;1", COUNTS),
                        COLUMNS),
                COUNTS);
    }

    @Test
    void aTotalOfTheFeaturesIsLeftOut() {
        String text = byFeature("gene", FEATURES::get, COUNTS)
                + line("Total", n -> Arrays.stream(COUNTS[n]).sum());
        assertRead(Tables.load(text, COLUMNS), COUNTS);
        assertThat(Tables.view(text, COLUMNS, "keep=*").features()).hasSize(37);
    }

    @Test
    void columnsOfTextAreAllNamedInOneNotice() {
        LoadedViews loaded = Tables.load(
                "# Constructed from biom file\n"
                        + byFeature(
                                "#OTU ID;a;b;c",
                                d -> "O" + d + ";x" + d + ";y;z",
                                COUNTS,
                                ";lineage",
                                d -> ";k__B g__" + d),
                COLUMNS);
        assertRead(loaded, COUNTS);
        assertThat(loaded.notices()).anyMatch(notice -> notice.contains("'a', 'b', 'c', 'lineage'"));
    }

    @Test
    void aStrayWordAndSpoiltNumbersStayErrors() {
        assertThat(Tables.refusal(bySample("sample;x", n -> "S" + n + ";" + (n == 0 ? "oops" : "1.5"), LOGS)))
                .contains("line 2, column 2", "'oops' is not a number");
        assertThat(Tables.refusal(bySample("sample;x", n -> "S" + n + ";" + n + "%", LOGS)))
                .contains("'0%' is not a number");
        String late = IntStream.range(0, 300)
                .mapToObj(n -> "S" + n + "," + (n < 299 ? "n.d." : "2") + ",1,2,3\n")
                .collect(Collectors.joining());
        assertThat(Tables.refusal("sample,x,a,b,c\n" + late))
                .contains("'n.d.' is not a number", "line 301", "--missing");
    }

    @Test
    void unknownAnnotationIsWarnedOfByItsNumbers() {
        assertThat(warning(byFeature("gene;zork", d -> "G" + d + ";" + scattered(d), LOGS), COLUMNS))
                .contains("'zork' (far larger", "--drop 'zork'");
        assertThat(warning(byFeature("gene;zork", d -> "G" + d + ";" + (3 + d % 6), LOGS), COLUMNS))
                .contains("'zork' (whole numbers among");
        assertThat(warning(byFeature("gene;zork", d -> "G" + d + ";" + (100 + 20 * d), COUNTS), COLUMNS))
                .contains("'zork' (whole numbers that only rise");
        assertThat(warning(byFeature("gene;zork", d -> "G" + d + ";" + scattered(d) / 2, COUNTS), COLUMNS))
                .contains("'zork' (numbers that do not follow");
        assertThat(warning(bySample("sample", SAMPLES::get, LOGS, ";zork", n -> ";" + n % 2)))
                .contains("features", "'zork'");
        assertThat(warning(byFeature("gene", FEATURES::get, LOGS) + line("zork", n -> 1e6 + n + 0.5), COLUMNS))
                .contains("'zork'");
        assertThat(warning(bySample("sample;Age", n -> "S" + n + ";" + (40 + n % 5), COUNTS)))
                .contains("'Age'");
    }

    private static String warning(String text, String... options) {
        List<String> warnings = Tables.load(text, options).warnings();
        assertThat(warnings).hasSize(1);
        return warnings.get(0);
    }

    @Test
    void anUnluckyNameIsEasyToKeep() {
        assertThat(Tables.view(bySample("sample;Length;Start", n -> "S" + n + ";5." + n + ";6." + n, LOGS))
                        .features())
                .startsWith("Length", "Start");
        String text = bySample("sample;class", n -> "S" + n + ";" + n % 3, LOGS);
        for (String keep : List.of("keep=class", "keep=*")) {
            LoadedViews loaded = Tables.load(text, keep);
            assertThat(loaded.dataset().views().get(0).features()).hasSize(37).startsWith("class");
            assertThat(loaded.warnings()).isEmpty();
        }
        assertThat(Tables.load(text, "keep=class").notices())
                .singleElement()
                .asString()
                .contains("besides");
        assertThat(Tables.view("sample,age,sex,bmi\nS1,30.5,1,20\n", "keep=age,sex")
                        .features())
                .containsExactly("age", "sex");
        assertThat(Tables.view("state,a\nTX,1.5\nUT,2\n").samples()).containsExactly("TX", "UT");
        assertThat(Tables.view(byFeature("gene", FEATURES::get, LOGS).replace("S6\t", "RT\t"), COLUMNS)
                        .samples())
                .contains("RT");
        assertThat(Tables.view("sample,age,group\nS1,30.5,1\nS2,41,0\n").features())
                .containsExactly("age", "group");
    }

    @Test
    void droppingAKnownColumnStillWorks() {
        LoadedViews loaded = Tables.load(
                byFeature("Hugo_Symbol;Entrez_Gene_Id", d -> "G" + d + ";" + d, LOGS), COLUMNS, "drop=Entrez_Gene_Id");
        assertRead(loaded, LOGS);
        assertThat(loaded.notices()).singleElement().asString().endsWith("left out 'Entrez_Gene_Id'.");
    }

    @Test
    void blocksOfMeasuresAreShownAndOneIsChosen() {
        String peptides =
                SAMPLES.stream().map(sample -> ";Unique peptides " + sample).collect(Collectors.joining());
        String text = byFeature(
                        "Protein IDs;Score;Intensity" + peptides,
                        d -> "P" + d + ";31.5;9" + ";4".repeat(12),
                        COUNTS,
                        ";Reverse;id",
                        d -> ";;" + d)
                .replaceAll("\t(S[0-9])", "\tLFQ intensity $1");
        assertThat(Tables.refusal(text, COLUMNS)).contains("'Unique peptides *' (12)", "--keep 'LFQ intensity *'");
        assertRead(Tables.load(text, COLUMNS, "keep=LFQ intensity *"), COUNTS);
        assertThat(Tables.view(text, COLUMNS, "drop=Unique*").samples())
                .hasSize(12)
                .startsWith("LFQ intensity S1");
    }

    @Test
    void aMeasureDoesNotTakeTheLongerOnesThatEndInIt() {
        String others = SAMPLES.stream()
                .map(sample -> ";" + sample + " MaxLFQ Intensity")
                .collect(Collectors.joining());
        String text = byFeature("Protein" + others, d -> "P" + d + ";7".repeat(12), COUNTS)
                .replaceAll("(\tS[0-9]+)(?=[\t\n])", "$1 Intensity");
        assertRead(Tables.load(text, COLUMNS, "keep=* Intensity"), COUNTS);
    }

    @Test
    void unknownBlocksAreWarnedOfButGroupsOfSamplesAreNot() {
        String others = SAMPLES.stream().map(sample -> ";" + sample + "_b").collect(Collectors.joining());
        Function<double[][], String> beside = values -> byFeature(
                        "gene" + others,
                        d -> "G" + d
                                + Arrays.stream(values).map(row -> ";" + row[d]).collect(Collectors.joining()),
                        LOGS)
                .replaceAll("(\tS[0-9]+)(?=[\t\n])", "$1_a");
        assertThat(warning(beside.apply(COUNTS), COLUMNS)).contains("'*_b', '*_a'", "--keep");
        assertThat(Tables.load(beside.apply(LOGS), COLUMNS).notices()).isEmpty();
    }

    @Test
    void keepAndDropTakeWildcardsOnBothAxes() {
        String text = bySample("sample", SAMPLES::get, LOGS);
        View kept = Tables.view(text, "keep=GENE3*,S1*", "drop=*2");
        assertThat(kept.samples()).containsExactly("S1", "S10", "S11");
        assertThat(kept.features())
                .containsExactly("GENE3", "GENE30", "GENE31", "GENE33", "GENE34", "GENE35", "GENE36");
        assertThat(kept.get(1, 1)).isEqualTo(LOGS[9][29]);
        assertThat(Tables.load(text, "keep=typo*").notices())
                .singleElement()
                .asString()
                .contains("no 'typo*' to keep");
        assertThat(Tables.view("sample,A*1,A*21,b\nS1,1,2,3\n", "drop=A*1").features())
                .containsExactly("A*21", "b");
    }

    @Test
    void numericIdentifiersAfterRowNumbersNameTheSamplesOrAreWarnedOf() {
        IntFunction<String> fields = n -> n + 1 + ";" + (1000 + n * 37 % 101);
        assertThat(Tables.view(bySample(";eid", fields, LOGS)).samples()).startsWith("1000", "1037");
        assertThat(Tables.view(bySample("X;subject_id", fields, LOGS)).features())
                .isEqualTo(FEATURES);
        assertThat(warning(bySample(";zork", fields, LOGS))).contains("--name-column 'zork'");
        assertThat(warning(bySample(";zork", fields, COUNTS))).contains("--name-column 'zork'");
        View named = Tables.view(bySample(";zork", fields, LOGS), "name-column=zork");
        assertThat(named.samples()).startsWith("1000", "1037");
        assertThat(named.features()).isEqualTo(FEATURES);
        assertThat(Tables.load(bySample("", n -> String.valueOf(n + 1), LOGS)).warnings())
                .isEmpty();
    }

    @Test
    void annotationOfFeaturesShowsThatTheFlagWasForgotten() {
        assertThat(Tables.load(byFeature("Hugo_Symbol;Entrez_Gene_Id", d -> "G" + d + ";" + d, LOGS))
                        .warnings())
                .anyMatch(warning -> warning.contains("--samples-in columns"));
    }
}
