package org.ngfa.io.table;

import static java.util.stream.IntStream.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ngfa.io.table.Sheet.MEAN;
import static org.ngfa.io.table.Sheet.SUM;
import static org.ngfa.io.table.Sheet.viewOf;
import static org.ngfa.io.table.Written.names;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.View;

/** Samples and features that sum up others are found by their numbers, and measurements never are. */
class SumsTest {
    private final Random random = new Random(24);

    private Sheet levels(int height, int width) {
        return new Sheet(height, width, (row, column) -> 5 * Math.exp(column % 3 + random.nextGaussian() / 2));
    }

    private static void assertOnlyMeasured(LoadedViews loaded, List<String> lines, int count, String... said) {
        assertThat(lines).isEqualTo(names("R", count));
        assertThat(loaded.warnings()).isEmpty();
        assertThat(loaded.notices()).singleElement().asString().contains(said).contains("--keep '*'");
    }

    @ParameterizedTest
    @CsvSource({"0, sum", "9, sum", "20, sum", "0, mean", "9, mean", "20, mean"})
    void aTotalIsLeftOutWhereverItStandsAndWhateverItIsCalled(int place, String word) {
        Sheet sheet = levels(20, 30)
                .add(place, "R99", word.equals("sum") ? SUM : MEAN, range(0, 20))
                .rounded(1);
        String said = "'R99' is the " + word + " of the other 20";
        for (boolean asRows : List.of(true, false)) {
            LoadedViews samples = Tables.load(sheet.text(asRows), "samples-in=" + (asRows ? "rows" : "columns"));
            assertOnlyMeasured(samples, viewOf(samples).samples(), 20, said);
            LoadedViews features = Tables.load(sheet.text(asRows), "samples-in=" + (asRows ? "columns" : "rows"));
            assertOnlyMeasured(features, viewOf(features).features(), 20, said);
        }
        assertThat(viewOf(sheet.asSamples("keep=*")).samples()).hasSize(21);
    }

    @Test
    void fragPipesColumnOfSummedCountsIsNoSample() {
        Sheet sheet = new Sheet(5, 120, (row, column) -> random.nextInt(2 + column % 9))
                .add(0, "Summarized", SUM, range(0, 5));
        LoadedViews loaded = Tables.load(
                sheet.text(false).replaceAll("\t(R[0-9]|Summarized)", "\t$1 Spectral Count"),
                "samples-in=columns",
                "keep=* Spectral Count");
        assertThat(viewOf(loaded).samples()).isEqualTo(names("R", 5));
        assertThat(loaded.notices()).anyMatch(notice -> notice.contains("'Summarized' is the sum"));
    }

    @Test
    void aCountOfMutationsIsNoGene() {
        LoadedViews loaded = new Sheet(40, 60, (row, column) -> random.nextDouble() < 0.15 ? 1 : 0)
                .add(20, "burden", SUM, range(0, 40))
                .asFeatures();
        assertOnlyMeasured(loaded, viewOf(loaded).features(), 40, "'burden' is the sum");
    }

    @Test
    void aTotalOfPercentagesIsFoundThoughItIsConstant() {
        Sheet shares = composition(12, 25, 100).add(0, "all", SUM, range(0, 12)).rounded(2);
        LoadedViews loaded = shares.asFeatures();
        assertOnlyMeasured(loaded, viewOf(loaded).features(), 12, "'all' is the sum");
    }

    @Test
    void roundingToSignificantDigitsIsAllowedFor() {
        LoadedViews loaded = new Sheet(8, 40, (row, column) -> Math.exp(column / 3.0 + random.nextGaussian()))
                .add(3, "pool", SUM, range(0, 8))
                .written(value -> new BigDecimal(value, new MathContext(3)).toString())
                .asSamples();
        assertOnlyMeasured(loaded, viewOf(loaded).samples(), 8, "'pool'");
    }

    @Test
    void gapsAreAllowedForWhetherTheyCameBeforeTheMeanOrAfter() {
        Sheet before = new Sheet(15, 50, (row, column) -> random.nextInt(4) == 0 ? Double.NaN : random.nextGaussian())
                .add(4, "centre", MEAN, range(0, 15));
        Sheet after = levels(15, 50).add(4, "centre", MEAN, range(0, 15));
        range(0, 20).forEach(column -> after.with(column % 16, 2 * column, Double.NaN));
        for (Sheet sheet : List.of(before, after)) {
            LoadedViews loaded = sheet.rounded(3).asSamples();
            assertOnlyMeasured(loaded, viewOf(loaded).samples(), 15, "'centre' is the mean");
        }
    }

    @Test
    void subtotalsOfSamplesAndTheTotalAboveThemAreLeftOut() {
        LoadedViews loaded = levels(18, 30)
                .add(18, "everyone", SUM, range(0, 18))
                .add(18, "third", SUM, range(12, 18))
                .add(12, "second", SUM, range(5, 12))
                .add(5, "first", SUM, range(0, 5))
                .rounded(2)
                .asSamples();
        assertOnlyMeasured(loaded, viewOf(loaded).samples(), 18, "'first' is the sum of 'R1', 'R2', 'R3' and 2 more");
    }

    @Test
    void meansOfGroupsThatTakeTurnsAreLeftOut() {
        LoadedViews loaded = levels(100, 200)
                .add(100, "odd", MEAN, range(0, 100).filter(row -> row % 2 == 1))
                .add(100, "even", MEAN, range(0, 100).filter(row -> row % 2 == 0))
                .rounded(2)
                .asSamples();
        assertOnlyMeasured(loaded, viewOf(loaded).samples(), 100, "'even' is the mean of 'R1', 'R3', 'R5' and 47 more");
    }

    @Test
    void otherStatisticsGoWithTheMeanBesideThem() {
        LoadedViews loaded = levels(12, 30)
                .add(12, "hoch", values -> values.max().orElseThrow(), range(0, 12))
                .add(12, "Streuung", values -> Math.sqrt(StatUtils.variance(values.toArray())), range(0, 12))
                .add(12, "Mittel", MEAN, range(0, 12))
                .add(12, "tief", values -> values.min().orElseThrow(), range(0, 12))
                .rounded(2)
                .asSamples();
        assertOnlyMeasured(loaded, viewOf(loaded).samples(), 12, "'Streuung' is the standard deviation");
    }

    @Test
    void aSumAndAMeanMayStandTogetherInTheMiddle() {
        LoadedViews loaded = levels(40, 12)
                .add(17, "a", SUM, range(0, 40))
                .add(17, "b", MEAN, range(0, 40))
                .rounded(2)
                .asSamples();
        assertOnlyMeasured(loaded, viewOf(loaded).samples(), 40, "'b' is the mean", "'a' is the sum");
    }

    @Test
    void aMedianAtTheEdgeNeedsNoMeanBesideIt() {
        LoadedViews loaded = levels(11, 30)
                .add(0, "reference", values -> values.sorted().toArray()[5], range(0, 11))
                .rounded(2)
                .asSamples();
        assertOnlyMeasured(loaded, viewOf(loaded).samples(), 11, "'reference' is the median");
    }

    @Test
    void aTotalIsFoundAmongThousandsOfFeatures() {
        LoadedViews loaded = new Sheet(5000, 8, (row, column) -> random.nextInt(20 + row))
                .add(2345, "reads", SUM, range(0, 5000))
                .asFeatures();
        assertThat(viewOf(loaded).features()).isEqualTo(names("R", 5000));
    }

    @Test
    void featuresThatAddUpSomeOthersAreKeptWithAWarningWhoseFlagWorks() {
        Sheet sheet = levels(60, 40)
                .add(7, "lipids, all", SUM, IntStream.of(2, 31, 55))
                .add(40, "sugars", SUM, IntStream.of(10, 20))
                .rounded(3);
        LoadedViews loaded = sheet.asFeatures();
        assertThat(viewOf(loaded).features()).hasSize(62);
        assertThat(loaded.warnings())
                .singleElement()
                .asString()
                .contains("sums", "is the sum of 'R3', 'R32', 'R56'", "--drop 'lipids* all,sugars'");
        LoadedViews parts = sheet.asFeatures("drop=lipids* all,sugars");
        assertThat(viewOf(parts).features()).isEqualTo(names("R", 60));
        assertThat(parts.warnings()).isEmpty();
        assertThat(sheet.asFeatures("keep=*").notices()).isEmpty();
    }

    /** Sixteen species in eight genera and two phyla, rank by rank. */
    private Sheet taxa() {
        Sheet sheet = composition(16, 20, 100);
        range(0, 16).forEach(s -> sheet.named(s, "p__" + s / 8 + "|g__" + s / 2 + "|s__" + s));
        range(0, 8).forEach(g -> sheet.add(g, "p__" + g / 4 + "|g__" + g, SUM, range(2 * g, 2 * g + 2)));
        range(0, 2).forEach(p -> sheet.add(p, "p__" + p, SUM, range(8 * p, 8 * p + 8)));
        return sheet.rounded(4);
    }

    @Test
    void taxaAtAllRanksGetAWarningWhoseFlagsPickOneRank() {
        Sheet taxa = taxa();
        assertThat(taxa.asFeatures().warnings())
                .singleElement()
                .asString()
                .contains("sums", "10 features", "--keep '*|s__*'", "--keep '*|g__*' --drop '*|s__*'");
        LoadedViews species = Tables.load(taxa.text(true), "samples-in=columns", "keep=*|s__*");
        LoadedViews genera = Tables.load(taxa.text(true), "samples-in=columns", "keep=*|g__*", "drop=*|s__*");
        assertThat(viewOf(species).features()).hasSize(16).allMatch(name -> name.contains("|s__"));
        assertThat(viewOf(genera).features()).hasSize(8).allMatch(name -> name.matches(".*\\|g__."));
        assertThat(species.warnings()).isEmpty();
        assertThat(genera.warnings()).isEmpty();
    }

    @Test
    void nestedTaxaAreFoundWithoutTheHelpOfTheirNames() {
        assertThat(Tables.load(taxa().text(false).replace('|', '.')).warnings())
                .singleElement()
                .asString()
                .contains("sums", "10 features", "--drop 'p__0,p__1,p__0.g__0,");
    }

    @Test
    void humannsTotalsAreFoundThoughTheyExceedTheirParts() {
        Sheet sheet = levels(12, 20);
        range(0, 12)
                .forEach(row -> sheet.named(row, "PWY-" + row / 3 + (row % 3 == 2 ? "|unclassified" : "|g__" + row)));
        range(0, 4)
                .forEach(way -> sheet.add(
                        4 * way,
                        "PWY-" + way,
                        parts -> parts.sum() * (1 + random.nextDouble()),
                        range(3 * way, 3 * way + 3)));
        assertThat(sheet.asFeatures().warnings()).singleElement().asString().contains("sums", "--drop '*|*'");
        assertThat(viewOf(sheet.asFeatures("drop=*|*")).features()).containsExactly("PWY-0", "PWY-1", "PWY-2", "PWY-3");
    }

    @Test
    void lineagesThatEndEarlyAreNoTotals() {
        Sheet sheet = new Sheet(12, 20, (row, column) -> random.nextInt(500));
        range(0, 12).forEach(row -> sheet.named(row, "f__" + row / 3 + (row % 3 == 0 ? "" : ";g__" + row)));
        assertThat(sheet.asFeatures().notices()).isEmpty();
    }

    @Test
    void aLongTableIsSearchedToo() {
        View wide = viewOf(levels(6, 20).add(2, "pool", MEAN, range(0, 6)).asSamples("keep=*"));
        String text = range(0, 7 * 20)
                .mapToObj(i -> wide.samples().get(i / 20) + ",C" + i % 20 + "," + wide.get(i / 20, i % 20) + "\n")
                .collect(Collectors.joining("", "sample,feature,value\n", ""));
        assertThat(Tables.view(text).samples()).isEqualTo(names("R", 6));
    }

    @Test
    void aRowWithoutANameIsKeptSinceItsPlaceMatters() {
        String named = levels(8, 20).add(8, "R9", MEAN, range(0, 8)).text(true);
        LoadedViews loaded = Tables.load(named.replaceAll("(?m)^(id|R[0-9])\t", ""));
        assertThat(viewOf(loaded).samples()).hasSize(9);
        assertThat(loaded.warnings()).singleElement().asString().contains("sums", "'sample9' is the mean");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.2})
    void aSampleThatOnlyLiesNearTheMeanStays(double distance) {
        LoadedViews loaded = levels(12, 40)
                .add(12, "QC", values -> MEAN.applyAsDouble(values) + distance * random.nextGaussian(), range(0, 12))
                .rounded(3)
                .asSamples();
        assertThat(viewOf(loaded).samples()).hasSize(13);
        assertThat(loaded.notices()).isEmpty();
    }

    @Test
    void soDoesOneThatWasFilledInWithMeansButForOneValue() {
        Sheet sheet = levels(6, 3000).add(6, "R7", MEAN, range(0, 6)).with(6, 1234, 77);
        assertThat(viewOf(sheet.rounded(3).asSamples()).samples()).hasSize(7);
    }

    private Sheet composition(int height, int width, double total) {
        View parts = viewOf(levels(height, width).asSamples());
        double[] sums = range(0, width)
                .mapToDouble(column -> range(0, height)
                        .mapToDouble(row -> parts.get(row, column))
                        .sum())
                .toArray();
        return new Sheet(height, width, (row, column) -> total * parts.get(row, column) / sums[column]);
    }

    static Stream<Arguments> ordinaryTables() {
        Random random = new Random(5);
        double[] trait = random.doubles(200).toArray();
        return Stream.of(
                ordinary("noise", (row, column) -> random.nextGaussian()),
                ordinary("0 and 1", (row, column) -> random.nextInt(2)),
                ordinary("rare events", (row, column) -> random.nextInt(12) == 0 ? 1 + random.nextInt(2) : 0),
                ordinary("small counts", (row, column) -> random.nextInt(2 + row % 5)),
                ordinary("shares of small counts", (row, column) -> random.nextInt(3) / (7 + trait[column])),
                ordinary("ratings", (row, column) -> Math.rint(1 + 3 * trait[column] + random.nextDouble())),
                ordinary("sizes that hardly vary", (row, column) -> 10 * (1 + row % 4) + random.nextInt(2)),
                ordinary("samples that agree", (row, column) -> 20 + 9 * trait[column] + random.nextGaussian() / 20),
                ordinary("copies", (row, column) -> trait[(row / 3 * 37 + column) % 200]),
                ordinary("a spectrum", (row, column) -> Math.sin(row / 25.0 * (1 + trait[column]) + column)),
                ordinary("a multiplication table", (row, column) -> (row + 1) * (column + 1) / 7.0),
                ordinary("mostly gaps", (row, column) -> random.nextInt(3) > 0 ? Double.NaN : random.nextInt(30)));
    }

    private static Arguments ordinary(String kind, Sheet.Cells cells) {
        return Arguments.of(kind, cells);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ordinaryTables")
    void ordinaryTablesOfAnyShapeLoseNothing(String kind, Sheet.Cells cells) {
        for (int height : new int[] {4, 7, 15, 90}) {
            for (int width : new int[] {4, 9, 30, 200}) {
                assertUntouched(new Sheet(height, width, cells).rounded(3), height, width);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 40", "4, 5", "12, 30", "150, 20"})
    void norDoCompositions(int parts, int samples) {
        assertUntouched(composition(parts, samples, 100).rounded(1), parts, samples);
        assertUntouched(composition(parts, samples, 1), parts, samples);
    }

    @ParameterizedTest
    @CsvSource({"6, 2", "9, 8", "12, 3"})
    void norDoRepeatsThatWereCentred(int distinct, int repeats) {
        Random random = new Random(distinct);
        double[][] values = Stream.generate(() -> random.doubles(distinct).toArray())
                .limit(60)
                .toArray(double[][]::new);
        Sheet sheet = new Sheet(
                distinct * repeats,
                values.length,
                (row, column) -> values[column][row % distinct]
                        - Arrays.stream(values[column]).average().orElseThrow());

        assertUntouched(sheet, distinct * repeats, values.length);
    }

    private static void assertUntouched(Sheet sheet, int features, int samples) {
        LoadedViews loaded = sheet.asFeatures();
        assertThat(viewOf(loaded).features()).hasSize(features);
        assertThat(viewOf(loaded).samples()).hasSize(samples);
        assertThat(loaded.notices()).noneMatch(notice -> notice.contains(" sum"));
    }
}
