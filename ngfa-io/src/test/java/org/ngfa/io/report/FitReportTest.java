package org.ngfa.io.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Attributes;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Provenance;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.section.RepeatSection;
import org.ngfa.io.table.Metadata;

class FitReportTest {
    private final FittedModel model = Models.of(60, 3, 40, 4).build();

    @TempDir
    private Path folder;

    @Test
    void saysWhichFactorsAreSharedAndWhichSamplesLackAView() throws IOException {
        assertThat(page(model))
                .contains("found 4 factors in 60 samples", "reproducible was not measured")
                .contains("factor 1 is shared by all views; factor 2 is private to view1")
                .contains("shared by all views", "private to view1", "A warning.")
                .contains("Of 60 samples, 45 have every view", "s0, s4, s8 and 12 more");
    }

    @Test
    void leadsWithTheLargeFactorsWhateverTheirVerdictAndFoldsTheRest() throws IOException {
        FittedModel judged = model.withAttributes(
                "trust",
                Attributes.NONE
                        .with("refits", 5)
                        .with("kind", List.of("MAIN", "MAIN", "MAIN", "LOCAL"))
                        .with("stability", Series.of(0.99, 0.93, 0.4, 0.97))
                        .with("reproducible", List.of("YES", "YES", "NO", "YES")));

        assertThat(page(judged, metadata("s")))
                .containsSubsequence(
                        "3 of the 4 factors are reproducible",
                        "1 is local",
                        "factor 3, not reproducible, follows state",
                        "\"stabilities\":[0.99,0.93,0.4]",
                        "not reproducible, as refits mostly do not find it",
                        "<summary>1 more factor",
                        "\"stabilities\":[0.97]");
    }

    @Test
    void namesTheFactorsOnWhichChainsAgree() throws IOException {
        assertThat(page(sampled("no", "yes", "no", "yes")))
                .contains("Chains: they agree on factors 2 and 4, and differ on the rest.");
        assertThat(page(sampled("yes", "yes", "yes", "yes"))).contains("agree on every factor");
        assertThat(page(sampled("NA", "NA", "NA", "NA"))).doesNotContain("Chains:");
    }

    private FittedModel sampled(String... verdicts) {
        return model.withAttributes("by-factor", Attributes.NONE.with("chains_agree", List.of(verdicts)));
    }

    @Test
    void aTraceInASecondViewDoesNotMakeAFactorShared() {
        assertThat(scopeAt(0.2, 0.0008)).isEqualTo("private to view0");
        assertThat(scopeAt(0.2, 0.007)).isEqualTo("private to view0");
        assertThat(scopeAt(0.2, 0.011)).isEqualTo("shared by both views");
        assertThat(scopeAt(0.004, 0.003)).isEqualTo("shared by both views");
        assertThat(scopeAt(0.0004, 0.0008)).isEqualTo("private to view1");
    }

    @Test
    void correlatedFactorsAreWarnedOfInTheModelOnce() {
        Matrix scores = model.scores().mean();
        Matrix mixed = Matrix.generate(60, 4, (i, k) -> scores.get(i, k) + (k == 2 ? 3 * scores.get(i, 0) : 0));
        FittedModel close = new FittedModel(
                model.samples(),
                new Estimate(mixed, model.scores().variance()),
                model.views(),
                model.diagnostics(),
                model.provenance());

        FittedModel warned = FitFindings.of(close, Optional.empty()).model();

        assertThat(warned.diagnostics().warnings())
                .hasSize(2)
                .first()
                .asString()
                .contains("correlated: 1 with 3 (r = 0.9");
        assertThat(FitFindings.of(warned, Optional.empty()).model()).isEqualTo(warned);
    }

    @Test
    void countsAndBinaryViewsAreDescribedInTheirOwnTerms() throws IOException {
        Attributes likelihoods = Attributes.NONE
                .with("view0", Attributes.NONE.with("name", "counts").with("link", "log"))
                .with("view1", Attributes.NONE.with("name", "binary").with("link", "logit"));

        assertThat(page(model.withAttributes("likelihoods", likelihoods)))
                .contains("Variance or deviance explained", "of the deviance in view0", "of the variance in view2")
                .contains("\"axis\":\"Log fold change\"", "\"axis\":\"Log odds ratio\"", "\"axis\":\"Loading\"");
    }

    @Test
    void aRareGroupIsDrawnAmongManySamples() throws IOException {
        List<List<String>> rows = IntStream.range(0, 50_000)
                .mapToObj(i -> List.of("s" + i, i >= 49_997 ? "rare" : "common"))
                .toList();

        assertThat(page(Models.of(50_000, 1, 5, 2).build(), Metadata.of(List.of("sample", "type"), rows)))
                .contains("\"s49997\",\"s49998\",\"s49999\"", "draw 4,000 of the 50,000 samples");
    }

    @Test
    void topFeaturesAreTheLargestLoadingsInOrder() {
        FittedView view = model.views().get(1);
        List<Integer> sorted = IntStream.range(0, 40)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        d -> -Math.abs(view.loadings().mean().get(d, 1))))
                .toList();

        assertThat(FitFindings.of(model, Optional.empty())
                        .factors()
                        .get(1)
                        .reached()
                        .get(0)
                        .top())
                .isEqualTo(sorted.subList(0, 10));
    }

    @Test
    void findsThePlantedLinkAndNamesWhatItLeftOut() throws IOException {
        assertThat(page(model, metadata("s")))
                .contains("factor 3 follows state", "higher in “ill” (AUC 1.00)")
                .contains("no row for 2 samples: s0 and s1", "as in a column of names: barcode");
    }

    @Test
    void aScoreIsUnknownWithoutTheFactorsViewsOrWithThePriorsVariance() {
        Matrix variance = Matrix.generate(60, 4, (i, k) -> i == 1 && k == 0 ? 1 : 0.3);
        FittedModel vague = new FittedModel(
                model.samples(),
                new Estimate(model.scores().mean(), variance),
                model.views(),
                model.diagnostics(),
                model.provenance());

        List<double[]> columns =
                FitFindings.of(vague, Optional.empty()).scores().columns();

        assertThat(IntStream.range(0, 9).filter(i -> Double.isNaN(columns.get(0)[i])))
                .containsExactly(1);
        assertThat(IntStream.range(0, 9).filter(i -> Double.isNaN(columns.get(1)[i])))
                .containsExactly(0, 4, 8);
    }

    @Test
    void metadataOfOtherSamplesDoesNotCostTheReport() throws IOException {
        assertThat(page(model, metadata("patient")))
                .contains("names none of the fitted samples: it has patient2", "the views have s0");
    }

    @Test
    void noFactorsIsSaidPlainly() throws IOException {
        assertThat(page(Models.of(60, 2, 5, 0).build(), metadata("s")))
                .contains("No factors were found", "<h2>Data</h2>")
                .doesNotContain("<h2>Scores</h2>", "<h2>Metadata</h2>");
    }

    @Test
    void oneFactorInOneViewWithoutInclusion() throws IOException {
        assertThat(page(new Models(2, 1, 1, 1, false, "").build()))
                .contains("found 1 factor in 2 samples.", "The factor explains", "no inclusion probabilities")
                .doesNotContain("private", "<h2>Correlations</h2>");
    }

    @Test
    void thePageStaysSmallWhateverTheShape() throws IOException {
        for (Models shape :
                List.of(Models.of(100_000, 2, 9, 3), Models.of(9, 1, 100_000, 3), Models.of(200, 30, 20, 100))) {
            assertThat(page(shape.build()).length()).isLessThan(1_000_000);
        }
    }

    @Test
    void namesNeverBecomeMarkup() throws IOException {
        String prefix = "</script><b>{{title}}";

        assertThat(page(new Models(60, 2, 5, 3, true, prefix).build(), metadata(prefix + "s")))
                .contains("&lt;/script&gt;&lt;b&gt;{{title}}f", "\\u003c/script>\\u003cb>{{title}}f")
                .doesNotContain("<b>");
    }

    @Test
    void theBytesDoNotDependOnTheLocale() throws IOException {
        String usual = page(model, metadata("s"));
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(page(model, metadata("s"))).isEqualTo(usual);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theCommandCanBePastedIntoAShell() {
        Provenance provenance = Provenance.of("gfa", Settings.defaults().with("max-factors", 5), 3);

        assertThat(RepeatSection.command(provenance)).endsWith("--method gfa --seed 3 --set max-factors=5");
        assertThat(RepeatSection.command(provenance.withSource(List.of(), List.of("fit", "it's $x.csv", "a=b.csv"))))
                .isEqualTo("ngfa fit 'it'\\''s $x.csv' a=b.csv");
    }

    /** The scope of a factor that surely loads on two views, with these shares of them. */
    private static String scopeAt(double... shares) {
        FittedModel plain = Models.of(30, 2, 8, 1).build();
        List<FittedView> views = IntStream.range(0, 2)
                .mapToObj(m -> {
                    FittedView view = plain.views().get(m);
                    return new FittedView(
                            view.name(),
                            view.features(),
                            view.centres(),
                            view.scales(),
                            view.loadings(),
                            Matrix.generate(8, 1, (d, k) -> 1),
                            view.noise(),
                            view.observedCells(),
                            Series.of(shares[m]),
                            shares[m]);
                })
                .toList();
        FittedModel changed =
                new FittedModel(plain.samples(), plain.scores(), views, plain.diagnostics(), plain.provenance());
        return FitFindings.of(changed, Optional.empty()).factors().get(0).scope();
    }

    /** State follows the third factor. The first two samples have no row. */
    private Metadata metadata(String prefix) {
        List<List<String>> rows = IntStream.range(2, 60)
                .mapToObj(i -> List.of(prefix + i, model.scores().mean().get(i, 2) > 0 ? "ill" : "well", "code" + i))
                .toList();
        return Metadata.of(List.of("sample", "state", "barcode"), rows);
    }

    private String page(FittedModel shown, Metadata... metadata) throws IOException {
        Path file = folder.resolve("report.html");
        FitReport.write(shown, metadata.length == 0 ? Optional.empty() : Optional.of(metadata[0]), file);
        return Files.readString(file);
    }
}
