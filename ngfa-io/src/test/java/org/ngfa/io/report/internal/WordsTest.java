package org.ngfa.io.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0          | 0
            -0.0       | 0
            0.012345   | 0.0123
            -1.5       | −1.50
            1234567.8  | 1,234,568
            -123456    | −123,456
            9.96e-5    | 1.0e−4
            -2.34e-200 | −2.3e−200
            1e300      | 1.0e300
            NaN        | –
            """)
    void numbers(double value, String text) {
        assertThat(Words.number(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"0, 0%", "0.00001, <0.1%", "0.0456, 4.6%", "0.0999, 10%", "0.999, >99%", "1, 100%", "-0.02, −2.0%"})
    void percentages(double share, String text) {
        assertThat(Words.percent(share)).isEqualTo(text);
    }
}
