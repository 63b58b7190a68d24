package org.ngfa.experiments.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.Row;
import org.ngfa.experiments.internal.verdict.Difference;
import org.ngfa.experiments.internal.verdict.Measurements;
import org.ngfa.experiments.internal.verdict.Spread;

class StudyReportTest {
    @TempDir
    private Path folder;

    /** The expected values are SciPy's, for the five repeats that both methods finished. */
    @Test
    void differencesArePairedByRepeatWhateverTheOrderOfTheRows() {
        List<Row> rows = new ArrayList<>(rows("a", "ssi", 0.91, 0.88, 0.95, 0.9, 0.93, 0.1));
        Collections.reverse(rows);
        rows.addAll(rows("b", "ssi", 0.85, 0.86, 0.9, 0.91, 0.84));
        Measurements ssi =
                Measurements.allOf(Studies.of(6, List.of("a", "b"), rows)).get(0);

        Difference difference = ssi.compare(Studies.DRAWN, "b", "a").difference();

        assertThat(difference.count()).isEqualTo(5);
        assertThat(difference.mean()).isCloseTo(-0.042, within(1e-12));

        assertThat(difference.margin()).isCloseTo(0.04760611664607802, within(1e-8));
    }

    @Test
    void theVerdictFollowsTheMetricsDirectionAndNeedsAnIntervalWithoutZero() throws IOException {
        List<Row> rows = new ArrayList<>(rows("a", "mse", 5, 6, 7));
        rows.addAll(rows("b", "mse", 4, 5.1, 5.9));
        rows.addAll(rows("c", "mse", 4, 9, 6));

        String page = page(Studies.of(3, List.of("a", "b", "c"), rows));

        assertThat(page).contains("Best mean mse: b on genes (5).", "<strong>5.00 ± 0.95</strong>");
        assertThat(page)
                .contains(
                        "In 2 paired comparisons with a, the other method is clearly better in 1 and clearly worse in none.");
        assertThat(page).contains("[\"−1.00 ± 0.25\",\"better\"]", "[\"0.3 ± 5.7\",\"unclear\"]");
    }

    @Test
    void aDifferenceWithinTheStandardErrorGetsNoVerdictHoweverSteadyItIs() throws IOException {
        assertThat(page(Studies.whole("gfa", 4))).contains("[\"0.080 ± 0.125\",\"unclear\"]");
    }

    @Test
    void repeatsOnFixedDataWithoutFoldsGiveNoVerdictHoweverSteadyTheyAre() throws IOException {
        Measurements mse = Measurements.allOf(Studies.whole("gfa", 30)).get(2);
        assertThat(mse.comparisons())
                .hasSize(2)
                .allMatch(pair -> pair.difference().basis() == Difference.Basis.NONE
                        && pair.verdict() == Measurements.Verdict.UNCLEAR);
        assertThat(page(Studies.whole("gfa", 30)))
                .contains("Repeats on the same samples, without folds, give no interval");
    }

    @Test
    void oneRepeatGivesNeitherSpreadNorVerdict() throws IOException {
        assertThat(page(Studies.whole("gfa", 1)))
                .contains("One repeat gives no interval.")
                .doesNotContain("\"better\"", "\"worse\"");
    }

    @Test
    void showsFailuresTheStandardErrorAndTheRankingWithoutAModel() throws IOException {
        assertThat(page(Studies.whole("gfa", 4)))
                .contains("1 job failed", "gfa ran out of memory", "(n &#x3D; 3)")
                .contains("Best mean auc: sd-ranking (no model", "standard error of one auc is about 0.0450 on genes")
                .contains("\"label\":\"published\",\"value\":0.47", "\"x\":[20,40,100]");
    }

    @Test
    void aStudyWithoutValuesStillHasAPage() throws IOException {
        assertThat(page(Studies.of(2, List.of("a"), List.of()))).contains("The study gave no values.");
    }

    @Test
    void theBytesDoNotDependOnTheLocale() throws IOException {
        String usual = page(Studies.whole("gfa", 3));
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
            assertThat(page(Studies.whole("gfa", 3))).isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.99871 | 0.00042 | 0.9987 ± 0.0004
            0.6543  | 0.1     | 0.654 ± 0.100
            6.25    | 0.444   | 6.25 ± 0.44
            -12345.6| 78.9    | −12,346 ± 79
            2e-7    | 3e-8    | 2.0e−7 ± 3.0e−8
            0.5     | 0       | 0.500
            """)
    void aMeanAndItsSpreadShareTheirDecimals(double mean, double reach, String text) {
        assertThat(new Spread(5, mean, reach).text(reach)).isEqualTo(text);
    }

    private static List<Row> rows(String method, String metric, double... values) {
        List<Row> rows = new ArrayList<>();
        for (double value : values) {
            rows.add(new Row("genes", method, rows.size() + 1, metric, value, Map.of()));
        }
        return rows;
    }

    private String page(StudyResults results) throws IOException {
        Path file = folder.resolve("report.html");
        StudyReport.write(results, file);
        return Files.readString(file);
    }
}
