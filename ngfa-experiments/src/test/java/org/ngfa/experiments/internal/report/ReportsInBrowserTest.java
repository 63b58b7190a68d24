package org.ngfa.experiments.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.io.report.FitReport;
import org.ngfa.io.report.internal.Words;
import org.ngfa.io.report.internal.comparison.FitComparison;
import org.ngfa.io.report.internal.findings.CohortFindings;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.section.CohortPage;
import org.ngfa.io.report.internal.section.ComparisonPage;
import org.ngfa.io.report.internal.section.FitPage;
import org.ngfa.io.table.Metadata;
import org.w3c.dom.Element;

/** Opens both kinds of report in headless Chromium. */
class ReportsInBrowserTest {
    private static final String MARKUP = "</script><img src=x onerror=alert(1)><!--";

    @TempDir
    private static Path folder;

    private static Browser browser;

    @BeforeAll
    static void startBrowser() throws IOException {
        browser = Browser.start(folder);
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void theChecksNoticeAnErrorARequestAndABadNumber() throws IOException {
        String html = "<img src='absent.png'><svg><g transform='scale(NaN)'/></svg><script>undefinedName()</script>";
        browser.open(Files.writeString(folder.resolve("broken.html"), html));

        assertThat(browser.tryEverything()).hasSize(1);
        assertThat(browser.errors()).anyMatch(error -> error.contains("undefinedName"));
        assertThat(browser.requests()).anyMatch(address -> address.endsWith("absent.png"));
    }

    @Test
    void aFitReportShowsAFeatureNamedScriptAsText() {
        openFit(2);

        assertThat(browser.texts("svg text")).contains("<script>");
        assertThat(browser.texts("td")).anyMatch(text -> text.contains("<script>"));
        assertThat(browser.texts("option")).contains(MARKUP);
        assertThat(browser.all("figure:has(select) .points path")).hasSize(Fits.SAMPLES);
        assertSound("fit.html");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aFitReportNeedsNoSecondFactor(int factors) {
        openFit(factors);

        assertThat(browser.texts("header p").get(0)).contains(factors + " factor");
        assertSound("fit.html");
    }

    @ParameterizedTest
    @CsvSource({"x, Time", "'x,y', Space"})
    void aFitReportDrawsEffectsGroupsAndSmoothFactors(String over, String heading) {
        FittedModel model = Fits.designed(MARKUP, over);
        double effect = Effects.of(model).orElseThrow().mean("first").get(15, 0);
        FitReport.write(model, Optional.empty(), folder.resolve("designed.html"));
        browser.open(folder.resolve("designed.html"));

        assertThat(browser.texts("nav a")).contains("Covariates", "Groups", heading);
        assertThat(browser.texts("svg > text:first-of-type"))
                .contains("dose in first", "Variance explained in first, by site");
        assertThat(browser.all("svg[aria-label^='Factor 1: smoothness']")).hasSize(1);
        assertThat(browser.texts("svg[aria-label='dose in first'] title").get(0))
                .startsWith("f15: " + Words.number(effect));
        assertSound("designed.html");
    }

    @ParameterizedTest
    @CsvSource({"kind, ROC curve", "days, Survival by predicted risk", "size, Calibration"})
    void theReportsOfAnOutcomeDrawTheirCurvesAndKeepNamesAsText(String outcome, String chart) {
        Random random = new Random(1);
        double[] scores = random.doubles(60, -2, 2).toArray();
        Metadata known = Metadata.of(
                List.of("sample", "kind", "days", MARKUP, "size"),
                IntStream.range(0, 60)
                        .mapToObj(n -> Stream.of(
                                        "sample" + (n + 1),
                                        scores[n] > 0 ? MARKUP : "low",
                                        Math.exp(-scores[n]) * random.nextDouble(),
                                        n % 4 > 0,
                                        scores[n] + random.nextDouble())
                                .map(String::valueOf)
                                .toList())
                        .toList());
        Dataset data = Dataset.of(View.of(
                        MARKUP,
                        Matrix.generate(60, 9, (n, d) -> d % 3 * scores[n] + random.nextGaussian())
                                .toArray()))
                .withAnnotations(known.asAnnotations());
        FittedModel model = new Analysis(new Cvi())
                .fit(
                        data,
                        Settings.defaults().with("survival", "days," + MARKUP).with("outcome", outcome));
        FitFindings findings = FitFindings.of(model, Optional.of(known));
        FitPage.write(findings, Optional.empty(), folder.resolve("fit.html"));
        CohortPage.write(
                CohortFindings.of(findings.model(), data, model.predict(data), known),
                List.of(),
                folder.resolve("cohort.html"));
        ComparisonPage.write(FitComparison.of(model, model, "auto"), MARKUP, "other", folder.resolve("pairs.html"));

        for (String page : List.of("fit.html", "cohort.html")) {
            browser.open(folder.resolve(page));
            assertThat(browser.texts("svg > text:first-of-type")).contains(chart, "Effects on days");
            assertThat(browser.texts("svg text")).contains("At risk", "30");
            assertSound(page);
        }
        browser.open(folder.resolve("pairs.html"));
        assertThat(browser.texts("header p").get(0)).contains(MARKUP);
        assertSound("pairs.html");
    }

    @Test
    void aChartIsSavedAsItIsShown() throws Exception {
        openFit(2);
        browser.all("figure select").get(2).sendKeys("age");

        assertThat(saved("figure:has(select)").getTextContent()).contains("Factor 1", "age: 47.5");
        assertThat(saved("#section-2 figure").getTextContent()).contains("Inclusion", "bell ");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aStudyReportDrawsEveryKindOfChartAndKeepsNamesAsText(int repeats) {
        openStudy(MARKUP, repeats);

        assertThat(browser.texts("svg > text:first-of-type"))
                .contains("ssi against the number of samples: simulated", "Paired differences from cvi: simulated")
                .contains("auc on genes", "True and recovered loadings: n20", "Objective against time: n20")
                .contains("Log density against time: n20", "Presented and reconstructed images: genes");
        assertThat(browser.texts("td")).contains(MARKUP);
        assertSound("study.html");
    }

    @Test
    void aClickInTheLegendHidesALine() {
        openStudy("gfa", 3);
        String lines = "#section-2 figure:first-child svg > path[fill=none]";
        assertThat(browser.texts(lines)).containsExactlyInAnyOrder("cvi", "gfa", "sd-ranking");

        browser.all("#section-2 g[cursor=pointer] text").get(1).click();

        assertThat(browser.texts(lines)).containsExactlyInAnyOrder("cvi", "sd-ranking");
    }

    @Test
    void aSavedChartHoldsItsPictures() throws Exception {
        openStudy("<script>", 2);

        Element svg = saved("figure:has(image)");

        assertThat(svg.getTextContent()).contains("True and recovered loadings", "<script>");
        Element image = (Element) svg.getElementsByTagName("image").item(0);
        assertThat(image.getAttributeNS("http://www.w3.org/1999/xlink", "href")).startsWith("data:image/png");
    }

    private static void openFit(int factors) {
        FitReport.write(Fits.model(factors), Optional.of(Fits.metadata(MARKUP)), folder.resolve("fit.html"));
        browser.open(folder.resolve("fit.html"));
    }

    private static void openStudy(String name, int repeats) {
        StudyReport.write(Studies.whole(name, repeats), folder.resolve("study.html"));
        browser.open(folder.resolve("study.html"));
    }

    private static void assertSound(String page) {
        assertThat(browser.tryEverything()).isEmpty();
        assertThat(browser.all("img, main script:not([type]), .charts:not(:has(svg))"))
                .isEmpty();
        assertThat(browser.errors()).isEmpty();
        List<String> requests = browser.requests();
        assertThat(requests).singleElement().asString().startsWith("file:").endsWith(page);
    }

    /** Saves the first figure that matches, and reads it back as XML. */
    private static Element saved(String figure) throws Exception {
        Path file = browser.save(browser.all(figure).get(0));
        Element svg = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
        assertThat(svg.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        return svg;
    }
}
