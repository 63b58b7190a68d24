package org.ngfa.core.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;

class EnrichmentTest {
    /** One factor raises G0 to G59, the first the most, and lowers G60 to G119. */
    private static final FittedModel MODEL = fitted();

    private static final Map<String, List<String>> PLANTED = Map.of(
            "up", genes(IntStream.range(0, 20)),
            "up again", genes(IntStream.concat(IntStream.range(1, 16), IntStream.range(200, 205))),
            "down", genes(IntStream.range(60, 75)),
            "idle", genes(IntStream.range(200, 230)),
            "tiny", List.of("G0", "G1", "absent", "unknown", "other"));

    @Test
    void eachDirectionIsTestedApart() {
        Enrichment enrichment = Enrichment.of(MODEL, FeatureSets.of(PLANTED));
        assertThat(enrichment.results()).hasSize(8).isSortedAccordingTo(Comparator.comparing(Enrichment.Result::p));
        assertThat(enrichment.results().stream()
                        .filter(result -> result.q() < 0.05)
                        .map(result -> result.set() + " " + result.direction()))
                .containsExactlyInAnyOrder("up positive", "up again positive", "down negative");
        assertThat(enrichment.highlights()).extracting(Enrichment.Result::set).containsExactly("up", "down");
        assertThat(enrichment.highlights().get(0).leading()).containsExactlyInAnyOrderElementsOf(PLANTED.get("up"));
        assertThat(enrichment.notices()).singleElement().asString().contains("cover 65 of the 300", "4 of the 5 sets");
        assertThat(enrichment.warnings()).isEmpty();
    }

    @Test
    void randomSetsGetUniformPValuesAndTheRatesOfBenjaminiAndHochberg() {
        Random random = new Random(2);
        Map<String, List<String>> sets = new LinkedHashMap<>();
        IntStream.range(0, 2000)
                .forEach(s ->
                        sets.put("set" + s, genes(random.ints(0, 300).distinct().limit(10 + s % 50))));
        List<Enrichment.Result> results =
                Enrichment.of(MODEL, FeatureSets.of(sets)).results();
        for (double level : new double[] {0.01, 0.05, 0.2}) {
            assertThat(results.stream().filter(result -> result.p() <= level).count() / 4000.0)
                    .isCloseTo(level, within(3.5 * Math.sqrt(level / 4000)));
        }
        for (int i : new int[] {0, 10, 500}) {
            double rate = IntStream.range(i, 4000)
                    .mapToDouble(j -> results.get(j).p() * 4000 / (j + 1))
                    .min()
                    .orElseThrow();
            assertThat(results.get(i).q()).isCloseTo(rate, within(1e-12));
        }
    }

    @Test
    void setsThatCannotBeTestedAreRefusedWithTheCause() {
        FeatureSets lowerCase = FeatureSets.of(Map.of("set", List.of("g1", "g2", "g3", "g4", "g5")));
        assertThatThrownBy(() -> Enrichment.of(MODEL, lowerCase))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'G0'", "'g1'", "letter case");
        assertThatThrownBy(() -> Enrichment.of(
                        MODEL, FeatureSets.of(PLANTED), Settings.defaults().with("min-size", 99)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--min-size");
    }

    @Test
    void aModelThatSetsInformedIsWarnedOf() {
        FittedModel informed =
                MODEL.withProvenance(Provenance.of("cvi", Settings.defaults().with("informed-by", "mine.gmt"), 1));
        assertThat(Enrichment.of(informed, FeatureSets.of(PLANTED)).warnings())
                .singleElement()
                .asString()
                .contains("mine.gmt", "circular");
    }

    private static List<String> genes(IntStream numbers) {
        return numbers.mapToObj(number -> "G" + number).toList();
    }

    private static FittedModel fitted() {
        Random random = new Random(1);
        double[] scores =
                IntStream.range(0, 80).mapToDouble(n -> random.nextGaussian()).toArray();
        Matrix entries = Matrix.generate(
                80,
                300,
                (n, d) -> (d < 60 ? 3 - d / 30.0 : d < 120 ? d / 60.0 - 3 : 0) * scores[n] + random.nextGaussian());
        View view = View.of("rna", genes(IntStream.range(0, 80)), genes(IntStream.range(0, 300)), entries.toArray());
        return new Cvi()
                .fit(
                        Dataset.of(view),
                        Settings.defaults(),
                        FitContext.defaults().withThreads(1));
    }
}
