package org.ngfa.experiments.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.experiments.internal.paper.Exhibit;
import org.ngfa.experiments.internal.paper.PaperFiles;
import org.ngfa.io.report.internal.Chart;
import org.w3c.dom.NodeList;

class PaperFilesTest {
    private static final String HOSTILE = "[a]_b & 5% #1 $x^2 \\input{/absent} ~{ <é> -- \"κ\" 基因 \uD83E\uDDEC\n\u0001";

    @TempDir
    private Path folder;

    @Test
    void everyFigureIsWellFormedAndHoldsItsWholeTitleAndNames() throws Exception {
        String name = "<b>&" + "a long name of a method, ".repeat(5) + "to its end";
        List<Exhibit> exhibits = StudyExhibits.of(Studies.whole(name, 3));
        PaperFiles.write(folder, "study.tex", "", "", exhibits);

        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve("figures"))) {
            for (Path file :
                    files.filter(figure -> figure.toString().endsWith(".svg")).toList()) {
                NodeList lines = DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(file.toFile())
                        .getElementsByTagName("text");
                texts.add(IntStream.range(0, lines.getLength())
                        .mapToObj(i -> lines.item(i).getTextContent())
                        .collect(Collectors.joining())
                        .replace(" ", ""));
            }
        }
        List<Chart> charts = exhibits.stream()
                .filter(Exhibit.OfChart.class::isInstance)
                .map(exhibit -> ((Exhibit.OfChart) exhibit).chart())
                .toList();
        assertThat(charts.stream().map(Chart::getClass).distinct()).hasSize(5);
        assertThat(texts).hasSameSizeAs(charts).noneMatch(text -> text.contains("…"));
        assertThat(texts)
                .filteredOn(text -> text.contains("<b>&"))
                .hasSizeGreaterThan(8)
                .allMatch(text -> text.contains(name.replace(" ", "")));
        charts.forEach(chart ->
                assertThat(texts).anyMatch(text -> text.startsWith(chart.title().replace(" ", ""))));
    }

    @Test
    void theDocumentCompilesAndUsersNamesStayText() throws IOException, InterruptedException {
        assumeTrue(System.getenv("NGFA_TEST_TOOLS") != null, "This needs pdflatex, which .ci/run installs.");
        PaperFiles.write(folder, "study.tex", HOSTILE, HOSTILE, StudyExhibits.of(Studies.whole(HOSTILE, 3)));

        Process latex = new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "study.tex")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(latex.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);

        assertThat(latex.waitFor()).as(log).isZero();
        try (PDDocument document = Loader.loadPDF(folder.resolve("study.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(document).replaceAll("\\s", ""))
                    .contains("&5%#1$x", "\\input{/absent}", "(U+57FA)", "Meanranksinssiover3datasets");
        }
    }
}
