package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.count;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.verdict.Measurements;
import org.ngfa.io.report.internal.Page;
import org.ngfa.io.report.internal.Page.Section;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;

/** Writes the page that shows what a study found. The same results give the same bytes. */
public final class StudyReport {
    private static final int HEADLINE_METRICS = 3;

    private StudyReport() {}

    /**
     * Writes or replaces {@code file}, atomically. The first three metrics get a section each, and the rest are folded.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static void write(StudyResults results, Path file) {
        List<Measurements> metrics = Measurements.allOf(results);
        List<Measurements> headline = metrics.stream().limit(HEADLINE_METRICS).toList();
        List<Section> sections = new ArrayList<>();
        sections.add(new Section("Summary", OverviewSection.of(results, headline)));
        headline.forEach(metric -> sections.add(new Section(metric.name(), MetricSection.of(metric))));
        sections.addAll(FigureSections.of(results));
        sections.add(new Section(
                "Further metrics",
                metrics.stream()
                        .skip(HEADLINE_METRICS)
                        .map(metric -> PageBlock.folded(metric.name(), MetricSection.of(metric)))
                        .toList()));
        sections.add(new Section("Failed jobs", OverviewSection.failures(results)));
        sections.add(new Section(
                "Warnings", results.notes().isEmpty() ? List.of() : List.of(PageBlock.list(results.notes()))));
        sections.add(new Section(
                "Repeat this study",
                List.of(
                        PageBlock.text(
                                "Give this config to ngfa run. Every value is in results.csv, beside this page. The figures and tables are in files of their own too, and pdflatex study.tex puts them into one PDF."),
                        PageBlock.folded("The code and data that it used", List.of(sources(results))),
                        PageBlock.folded("The resolved config", List.of(PageBlock.code(results.config()))))));
        String subtitle = String.join(
                " · ",
                count(results.datasets().size(), "data set"),
                count(results.methods().size(), "method"),
                count(results.repeats(), "repeat"));
        new Page("Study: " + results.name(), subtitle, sections).write(file);
    }

    private static PageBlock sources(StudyResults results) {
        Table table = new Table().words("Kind", "File", "Supplies", "SHA-256");
        results.details()
                .sources()
                .forEach(source -> table.row(source.kind(), source.file(), source.supplies(), source.sha256()));
        return table.block();
    }
}
