package org.ngfa.io.table;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    private static String column(String... cells) {
        return "sample\tx\n"
                + IntStream.range(0, cells.length)
                        .mapToObj(i -> "S" + i + "\t" + cells[i] + "\n")
                        .collect(Collectors.joining());
    }

    private static double[] read(String text, String... options) {
        return Arrays.stream(Tables.values(Tables.view(text, options)))
                .mapToDouble(row -> row[0])
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            quoteCharacter = '`',
            value = {
                "1,234.5 : 1234.5",
                "1.234,5 : 1234.5",
                "1 234,5 : 1234.5",
                "1'234'567.5 : 1234567.5",
                "12,34,567 : 1234567",
                "1.234.567 : 1234567",
                "0,123 : 0.123",
                "1.234 : 1.234",
                "-1,5E-3 : -0.0015",
                "1.5D+02 : 150",
                "\u22122.5 : -2.5",
                "\uFF11\uFF12 : 12",
                "+.5 : 0.5",
                "TRUE : 1",
                "False : 0",
                "4.9e-324 : 4.9e-324"
            })
    void readsEachSpelling(String cell, double value) {
        assertThat(read(column("7", cell))).containsExactly(7, value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "NaN", "nan", "#N/A", "n/a", "NULL", "None", "<NA>", ".", "\"\"", " NA "})
    void readsEachMarkOfAMissingCell(String cell) {
        assertThat(read(column("7", cell, "8"))).containsExactly(7, NaN, 8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Inf",
                "-inf",
                "Infinity",
                "1e999",
                "1f",
                "1d",
                "0x1p3",
                "-0x1p3",
                "1e",
                "-",
                "--1",
                "1.2.3",
                "5%",
                "<0.1",
                "1,23,4",
                "#DIV/0!",
                "10\u00B2",
                "2024-01-05"
            })
    void refusesWhatIsNoFiniteNumberNearTheTopAndFarDown(String cell) {
        assertThat(Tables.refusal(column("7.5", cell, "8"))).contains("line 3, column 2", "'" + cell + "'");
        String[] cells = new String[300];
        Arrays.fill(cells, "0.5");
        cells[250] = cell;
        assertThat(Tables.refusal(column(cells))).contains("line 252, column 2", "'" + cell + "'");
    }

    @Test
    void aNumberWithTwoReadingsIsNotGuessed() {
        String text = column("12", "1,234", "56,789");
        assertThat(Tables.refusal(text)).contains("line 3, column 2", "1.234 or 1234", "--decimal");
        assertThat(read(text, "decimal=comma")).containsExactly(12, 1.234, 56.789);
        assertThat(read(text, "decimal=point")).containsExactly(12, 1234, 56789);
        assertThat(Tables.refusal("sample;x\nS1;1.234\nS2;567\n")).contains("1.234 or 1234");
    }

    @Test
    void aLateCellSettlesTheEarlierOnes() {
        String[] cells = new String[500];
        Arrays.fill(cells, "1,234");
        cells[499] = "0,5";
        assertThat(read(column(cells))).startsWith(1.234).endsWith(1.234, 0.5);
        cells[499] = "0.5";
        assertThat(read(column(cells))).startsWith(1234).endsWith(1234, 0.5);
        assertThat(Tables.load(column(cells)).notices())
                .singleElement()
                .asString()
                .contains("read as 1234");
    }

    @Test
    void twoDecimalMarksInOneTableAreRefused() {
        assertThat(Tables.refusal(column("0.5", "1,5"))).contains("line 3", "'0.5' in line 2");
        assertThat(Tables.refusal(column("0,5", "1.5"))).contains("line 3", "'0,5' in line 2");
    }

    @Test
    void theUsersOwnMarksCountAsMissing() {
        String[] cells = new String[300];
        Arrays.fill(cells, "-999.0");
        cells[0] = "n.d.";
        cells[1] = "-Inf";
        cells[2] = "0.5";
        assertThat(Arrays.stream(read(column(cells), "missing=n.d., -999,-Inf")).filter(Double::isFinite))
                .containsExactly(0.5);
    }

    @Property(seed = "1", tries = 10, shrinking = ShrinkingMode.OFF)
    void roundsAsTheJdkDoes(@ForAll long seed, @ForAll boolean comma) {
        Random random = new Random(seed);
        String[] cells = new String[2000];
        Arrays.setAll(cells, i -> {
            BigDecimal number = new BigDecimal(new BigInteger(1 + random.nextInt(80), random), random.nextInt(24));
            return (random.nextBoolean() ? "-" : "")
                    + number.toPlainString()
                    + (random.nextInt(5) == 0 ? "e" + (random.nextInt(400) - 200) : "");
        });
        String text = column(cells);
        assertThat(read(comma ? text.replace('.', ',') : text))
                .containsExactly(
                        Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray());
    }
}
