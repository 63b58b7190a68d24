package org.ngfa.core.internal.analysis.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.View;

class SampleSizesTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
        500,     20000, 500,  500,    false, false
        1372,    2010,  500,  1372,   true,  false
        20000,   1000,  4000, 20000,  true,  false
        100000,  2000,  3000, 25000,  true,  true
        1000000, 2000,  3000, 100000, true,  true
        1000000, 20000, 2000, 20000,  true,  true
        """)
    void theSizesAreThoseOfTheManual(
            int samples, long features, int ofRefit, int ofFit, boolean thins, boolean sampled) {
        SampleSizes sizes = SampleSizes.ofLarge(samples, features).asked(Optional.empty(), Optional.empty());

        assertThat(List.of(sizes.ofRefit(), sizes.ofFit(), sizes.thinsRefits(), sizes.samplesTheFit()))
                .containsExactly(ofRefit, ofFit, thins, sampled);
    }

    @Test
    void refitsAreDisjointShareTheFavouredAndKeepToTheirAllowedSamples() {
        Dataset data = Dataset.of(View.of("a", new double[1000][1]));
        SampleOrder order = new SampleOrder(data, 1);
        List<String> favoured = data.samples().subList(0, 50);
        List<List<String>> refits = IntStream.range(0, 5)
                .mapToObj(index -> order.ofRefit(index, 5, 150, favoured, sample -> true))
                .toList();

        assertThat(refits.stream().flatMap(List::stream)).hasSize(750).doesNotHaveDuplicates();
        assertThat(refits)
                .allMatch(refit -> refit.stream().filter(favoured::contains).count() == 10);
        assertThat(order.ofRefit(0, 5, 300, favoured, sample -> !sample.endsWith("7")))
                .hasSize(300)
                .doesNotHaveDuplicates()
                .noneMatch(sample -> sample.endsWith("7"));
    }

    @Test
    void aRareViewIsInEverySampleOfAFit() {
        View common = View.of("common", new double[1000][1]);
        View rare = View.of("rare", common.samples().subList(0, 8), List.of("f"), new double[8][1]);

        assertThat(new SampleOrder(Dataset.of(common, rare), 1).first(100))
                .containsAll(rare.samples())
                .hasSizeBetween(100, 108);
    }
}
