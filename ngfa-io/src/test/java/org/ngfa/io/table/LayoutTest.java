package org.ngfa.io.table;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.View;

class LayoutTest {
    private static final String BODY = "S1,1.5,-2,0.25\nS2,4,NA,6\nS3,7.125,8,9\n";

    static Stream<String> sameTable() {
        return Stream.of(
                Tables.CLEAN,
                "a,b,c\n" + BODY,
                ",a,b,c\n" + BODY,
                "\"a\" \"b\" \"c\"\n\"S1\" 1.5 -2 0.25\n\"S2\" 4 NA 6\n\"S3\" 7.125 8 9\n",
                "        a    b     c\nS1  1.500   -2  0.25\nS2      4  NaN     6  \nS3\t7.125 \t 8\t9",
                "\"\",\"sample\",\"a\",\"b\",\"c\"\n\"1\",\"S1\",1.5,-2,0.25\n\"2\",\"S2\",4,NA,6\n\"3\",\"S3\",7.125,8,9\n",
                "\"sample\" \"a\" \"b\" \"c\"\n\"1\" \"S1\" 1.5 -2 0.25\n\"2\" \"S2\" 4 NA 6\n\"3\" \"S3\" 7.125 8 9\n",
                "a,b,c,sample\n1.5,-2,0.25,S1\n4,NA,6,S2\n7.125,8,9,S3\n",
                Tables.CLEAN.replace(',', '\t'),
                Tables.CLEAN.replace(',', '|'),
                Tables.CLEAN.replace(',', ';').replace('.', ','),
                Tables.CLEAN.replace(",", " , "),
                Tables.CLEAN.replace("\n", "\r"),
                Tables.CLEAN.replace("\n", "\r\r\n"),
                Tables.CLEAN.replace("\n", ",\n") + ",,,,\n,,,,\n",
                "sample,a,b,c\n" + BODY.replace("\n", ",\n"),
                Tables.CLEAN.replaceAll("(?m)^", ",,"),
                Tables.CLEAN.replace("S2", "  \n# second batch\nS2"),
                "sep=;\n" + Tables.CLEAN.replace(',', ';'),
                "```csv\n" + Tables.CLEAN + "```\n",
                "Lipids of mice, second run\n\n" + Tables.CLEAN,
                "Lipids,,,\nExported,2024-01-05,,\n,,,\n" + Tables.CLEAN,
                "one, two, three, four\n" + Tables.CLEAN,
                "# made by a script\n".repeat(300) + Tables.CLEAN,
                "# from a biom file\n#Sample ID,a,b,c\n" + BODY,
                ",Lipids,,Genes\n" + Tables.CLEAN,
                Tables.CLEAN + "Total,12.625,6,15.25\n",
                "sample,feature,value\nS1,a,1.5\nS1,b,-2\nS2,a,4\nS3,a,7.125\nS3,b,8\nS1,c,0.25\nS3,c,9\nS2,c,6\n");
    }

    @ParameterizedTest
    @MethodSource
    void sameTable(String text) {
        assertThat(Tables.view(text)).isEqualTo(Tables.VIEW);
    }

    @Test
    void aCleanTableNeedsNoNoticeAndASkippedTitleGetsOne() {
        assertThat(Tables.load(Tables.CLEAN).notices()).isEmpty();
        assertThat(Tables.load("Lipids\n" + Tables.CLEAN).notices())
                .singleElement()
                .asString()
                .contains("line 2", "'Lipids'");
    }

    @Test
    void featuresInRowsGiveTheSameView() {
        String text = "gene,S1,S2,S3\na,1.5,4,7.125\nb,-2,,8\nc,0.25,6,9\n";
        assertThat(Tables.view(text, "samples-in=columns")).isEqualTo(Tables.VIEW);
        assertThat(Tables.load(text).notices()).singleElement().asString().contains("--samples-in columns");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2,0.25\n4,,6\n7.125,8,9\n",
                "# x\n1.5e0 -2 .25\n4. nan +6\n7.125 8 9\n",
                "1,5;-2;0,25\n4;NA;6\n7,125;8;9"
            })
    void aBareMatrixIsNumbered(String text) {
        assertThat(Tables.view(text)).isEqualTo(View.of("t", Tables.VALUES));
        assertThat(Tables.load(text).notices()).anyMatch(notice -> notice.contains("by position"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            value = {
                "sample,8764,5192/S1,0.5,1.5/S2,2.5,3.5 : S1 : 8764 : 2",
                "sample,8764,5192/17,5,1/4,2,3 : 17 : 8764 : 2",
                ",0,1/0,0.5,1.5/1,2.5,3.5 : 0 : 0 : 2",
                "0,1/0.5,1.5/2.5,3.5 : sample1 : 0 : 2",
                "8764,5192/S1,0.5,1.5/S2,2.5,3.5 : S1 : 8764 : 2",
                "line,8764,5192,77/BT474,0.5,1.5,1.1/MCF7,2.5,3.5,1.2 : BT474 : 8764 : 2",
                "sample,450.5,451.5/S1,0.5,1.5/S2,2.5,3.5 : S1 : 450.5 : 2",
                "PatientID,a,b/007,5,1/7,2,3 : 007 : a : 2",
                "V1,V2,V3/17,5,1/4,2,3 : sample1 : V1 : 2",
                "age,weight/17.5,5/4.5,2 : sample1 : age : 2",
                "S1,3,4/S2,5,6 : S1 : feature1 : 2",
                "1,2,3/4,5,6 : sample1 : feature1 : 2",
                ",0.5/1.5,2.5 : sample1 : feature1 : 2",
                "sample,a/S1,0.5 : S1 : a : 1",
                "a/S1,0.5/S2,1 : S1 : a : 2",
                "sample;a/S1;0,5/S2;1,5 : S1 : a : 2",
                "name,S1/TP53|7157,15/EGFR|1956,3 : TP53|7157 : S1 : 2",
                "name,S1/k;p;c,15/k;p;d,3 : k;p;c : S1 : 2",
                "sample,day 1/Patient 1,5/Patient 2,7 : Patient 1 : day 1 : 2",
                "sample,a/NA,1/None,2 : NA : a : 2",
                "0.5/1.5/2.5 : sample1 : feature1 : 3",
                "dose/0.5/1.5 : sample1 : dose : 2"
            })
    void namesAreToldFromValues(String lines, String sample, String feature, int samples) {
        View view = Tables.view(lines.replace('/', '\n'));
        assertThat(view.samples()).hasSize(samples).startsWith(sample);
        assertThat(view.features()).startsWith(feature);
    }

    @Test
    void aFirstRowOfNamesOrValuesIsNotGuessed() {
        String text = "line,450,452\nBT474,451,7\nMCF7,3,460\n";
        assertThat(Tables.refusal(text)).contains("line 1", "--header yes", "--header no");
        assertThat(Tables.view(text, "header=yes").features()).containsExactly("450", "452");
        assertThat(Tables.view(text, "header=no").samples()).containsExactly("line", "BT474", "MCF7");
    }

    @Test
    void aFirstColumnOfNamesOrValuesIsNotGuessed() {
        String text = "age,weight\n34,70.5\n51,80.5\n";
        assertThat(Tables.refusal(text)).contains("column 1", "--row-names yes", "--row-names no");
        assertThat(Tables.view(text, "row-names=yes").samples()).containsExactly("34", "51");
        assertThat(Tables.view(text, "row-names=no").features()).containsExactly("age", "weight");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            value = {
                "sample,a,b/S1,1,2/S2,3/S3,4,5 : line 3, column 3 : has 2 cells",
                "sample,a,b/S1,1,2/S2,3,4,5/S3,4,5 : line 3, column 4 : has 4 cells",
                "sample,a,b/S1,1,2,3/S2,3,4,5 : line 2, column 4 : has 4 cells",
                "sample,a/S1,1,2,3,4/S2,3,4,5,6 : line 2, column 3 : has 5 cells",
                "1.5,2.5/1.5,2,3/4.5,5,6 : line 1, column 3 : has 2 cells",
                "1.5,abc,2.5/1.5,2,3/4.5,5,6 : line 1, column 2 : is not a number",
                "sample,a,b/S1,1,2//S1,3,4 : line 4, column 1 : first in line 2",
                "sample,a,b/S1,1,2/,3,4 : line 3, column 1 : has no name",
                "sample,a,b/S1,1,2/S2,\"3,4/S3,5,6 : line 3, column 2 : quotes",
                "sample,a,b/unit,mg,kg/S1,1,2/S2,3,4 : line 2, column 2 : units",
                "sample,a,b/S1,x,2/S2,y,4 : line 2, column 2 : --drop",
                "id,what,x/S1,a,2/S1,b,4 : line 2, column 2 : long table",
                "sample,feature,value/S1,a,NA/S2,a,1/S1,a,2 : line 4, column 2 : twice"
            })
    void aFaultIsRefusedWithItsPlace(String lines, String place, String cause) {
        assertThat(Tables.refusal(lines.replace('/', '\n'))).contains("t.csv, " + place + ":", cause);
    }

    @Test
    void aSampleGivenTwiceInTheHeaderIsRefused() {
        assertThat(Tables.refusal("gene,S1,S2,S1\na,1,2,3\n", "samples-in=columns"))
                .contains("line 1, column 4", "column 2");
    }

    @Test
    void linesAreCountedRightlyFarDownAndAfterANameOfTwoLines() {
        String rows = IntStream.range(0, 400)
                .mapToObj(i -> (i == 300 ? "\"two\nlines\"" : "S" + i) + ",0.5,1\r\n")
                .collect(Collectors.joining());
        assertThat(Tables.refusal("sample,a,b\n" + rows + "last,1,x\n")).contains("line 403, column 3");
        assertThat(Tables.refusal("sample,a,b\n" + rows + "S350,1,2\n"))
                .contains("line 403, column 1", "first in line 353");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sample,a\n", "sample, \"a\"\r\n", "sample,a\r"})
    void oddLinesAmongPlainOnesKeepTheirOrder(String header) {
        List<String> forms = List.of("S%d,%d\n", "S%d, %d\n", "\"S%d\",%d\r\n", "S%d,\"%d\"\n\n", "S%d,%d\n");
        String rows = IntStream.range(0, 500)
                .mapToObj(i -> String.format(Locale.ROOT, forms.get(i % 5), i, i))
                .collect(Collectors.joining());
        View view = Tables.view(header + rows);
        assertThat(view.samples())
                .isEqualTo(IntStream.range(0, 500).mapToObj(i -> "S" + i).toList());
        assertThat(IntStream.range(0, 500)).allMatch(i -> view.get(i, 0) == i);
        assertThat(Tables.refusal(header + rows + "x,y\n")).contains("line 602, column 2");
    }

    @Test
    void featuresThatShareANameAreKeptApart() {
        LoadedViews loaded = Tables.load("sample,a,a,,b\nS1,1,2,3,4\n");
        assertThat(loaded.dataset().views().get(0).features()).containsExactly("a", "a", "feature3", "b");
        assertThat(loaded.notices()).hasSize(2);
    }

    @Test
    void linesCanBeSkippedAndRowsAndColumnsDropped() {
        String text =
                "\"odd\" title\n1,2,3,4,5\nsample,a,note,b,c\nblank,x,x,x,x\nS1,1.5,x,-2,0.25\nS2,4,y,NA,6\nS3,7.125,z,8,9\n";
        LoadedViews loaded = Tables.load(text, "skip=2", "drop=note,blank,typo");
        assertThat(loaded.dataset().views()).containsExactly(Tables.VIEW);
        assertThat(loaded.notices()).singleElement().asString().contains("left out 'note', 'blank'", "no 'typo'");
    }

    @Test
    void aSampleCalledTotalThatIsNoneIsKept() {
        assertThat(Tables.view(Tables.CLEAN + "Total,1,100,1\n").samples()).endsWith("Total");
    }

    @Test
    void aLongTableGivesAViewForEachName() {
        LoadedViews loaded = Tables.load(
                "Value,View,group,Feature,Sample\n1,rna,g,a,S1\n2,dna,g,a,S2\n3,rna,g,a,S2\n4,rna,g,b,S1\n");
        assertThat(loaded.dataset().views())
                .containsExactly(
                        View.of("rna", List.of("S1", "S2"), List.of("a", "b"), new double[][] {{1, 4}, {3, NaN}}),
                        View.of("dna", List.of("S2"), List.of("a"), new double[][] {{2}}));
        assertThat(loaded.notices()).anyMatch(notice -> notice.contains("without 'group'"));
        assertThat(Tables.refusal(Tables.CLEAN, "layout=long")).contains("no column headed 'feature'");
    }

    @Test
    void aFileWithoutRowsIsRefused() {
        assertThat(Tables.refusal("")).contains("is empty");
        assertThat(Tables.refusal(" \n,,\n")).contains("is empty");
        assertThat(Tables.refusal("sample,a,b\n")).contains("no rows");
    }
}
