package org.ngfa.experiments.internal.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.experiments.internal.results.Details;
import org.ngfa.experiments.internal.results.JobName;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.Summary;
import org.ngfa.experiments.internal.verdict.Difference;
import org.ngfa.experiments.internal.verdict.Measurements;
import org.ngfa.experiments.internal.verdict.Ranking;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.table.internal.TableWriter;

/** Writes a study's CSV tables. One that would have no rows is left out, but for the results and their summary. */
final class StudyTables {
    static final String SUMMARY = "summary.csv";
    static final String FAILURES = "failures.csv";

    private final Path folder;
    private final StudyResults results;
    private final GridColumns grid;

    StudyTables(Path folder, StudyResults results) {
        this.folder = folder;
        this.results = results;
        this.grid = new GridColumns(results);
    }

    void write() {
        writeValues();
        writeVerdicts();
        writeDetails();
    }

    private void writeValues() {
        always(
                StudyFiles.RESULTS,
                grid.after("dataset", "method", "repeat", "metric", "value"),
                results.rows().stream()
                        .map(row -> cells(
                                grid.of(new JobName(row.dataset(), row.method(), row.repeat())),
                                row.dataset(),
                                row.method(),
                                row.repeat(),
                                row.metric(),
                                row.value())));
        always(
                SUMMARY,
                grid.after("dataset", "method", "metric", "mean", "sd", "n"),
                Summary.of(results.rows()).stream()
                        .map(row -> cells(
                                grid.of(row.dataset(), row.method()),
                                row.dataset(),
                                row.method(),
                                row.metric(),
                                row.mean(),
                                row.standardDeviation(),
                                row.repeats())));
        table(
                FAILURES,
                "dataset,method,repeat,message",
                results.failures().stream()
                        .map(row -> List.of(row.dataset(), row.method(), row.repeat(), row.message())));
    }

    private void writeVerdicts() {
        List<Measurements> metrics = Measurements.allOf(results);
        table(
                "differences.csv",
                "dataset,method,base,metric,difference,lower,upper,interval,verdict",
                metrics.stream()
                        .flatMap(metric -> metric.comparisons().stream().map(pair -> {
                            Difference difference = pair.difference();
                            return List.of(
                                    pair.dataset().name(),
                                    pair.method(),
                                    pair.base(),
                                    metric.name(),
                                    difference.mean(),
                                    difference.mean() - difference.margin(),
                                    difference.mean() + difference.margin(),
                                    difference.basis().word(),
                                    pair.verdict().word());
                        })));
        List<Ranking> rankings =
                metrics.stream().flatMap(metric -> Ranking.of(metric).stream()).toList();
        table(
                "ranks.csv",
                "metric,method,mean_rank,datasets,friedman_chi2,friedman_p",
                rankings.stream()
                        .flatMap(ranking -> ranking.places().stream()
                                .map(place -> List.of(
                                        ranking.metric(),
                                        place.method(),
                                        place.meanRank(),
                                        ranking.datasets(),
                                        ranking.friedman().statistic(),
                                        ranking.friedman().p()))));
        table(
                "rank-tests.csv",
                "metric,method,other,p,p_holm,differ",
                rankings.stream()
                        .flatMap(ranking -> ranking.pairs().stream()
                                .map(pair -> List.of(
                                        ranking.metric(),
                                        pair.method(),
                                        pair.other(),
                                        pair.p(),
                                        pair.corrected(),
                                        pair.differ() ? "yes" : "no"))));
    }

    private void writeDetails() {
        Details details = results.details();
        table(
                "curves.csv",
                "dataset,method,repeat,fit,quantity,iterations,seconds,value",
                details.courses().stream()
                        .flatMap(course -> IntStream.range(0, course.seconds().size())
                                .mapToObj(i -> List.of(
                                        course.job().dataset(),
                                        course.job().method(),
                                        course.job().repeat(),
                                        course.fit() == 0 ? Double.NaN : course.fit(),
                                        course.quantity(),
                                        course.iterations().get(i),
                                        course.seconds().get(i),
                                        course.values().get(i)))));
        if (!details.tuning().isEmpty()) {
            always(
                    "tuning.csv",
                    grid.after("dataset", "method", "repeat", "fit", "score", "chosen"),
                    details.tuning().stream()
                            .map(point -> cells(
                                    grid.of(point.job(), point.values()),
                                    point.job().dataset(),
                                    point.job().method(),
                                    point.job().repeat(),
                                    point.fit(),
                                    point.score(),
                                    point.chosen() ? "yes" : "no")));
        }
        table(
                "provenance.csv",
                "kind,file,sha256,supplies",
                details.sources().stream()
                        .map(source -> List.of(source.kind(), source.file(), source.sha256(), source.supplies())));
    }

    private static List<?> cells(List<String> last, Object... first) {
        return Stream.concat(Arrays.stream(first), last.stream()).toList();
    }

    private void table(String name, String header, Stream<List<?>> rows) {
        List<List<?>> all = rows.toList();
        if (!all.isEmpty()) {
            always(name, List.of(header.split(",", -1)), all.stream());
        }
    }

    private void always(String name, List<String> header, Stream<List<?>> rows) {
        AtomicFile.write(
                folder.resolve(name),
                out -> TableWriter.write(out, header, table -> {
                    for (List<?> row : rows.toList()) {
                        for (Object cell : row) {
                            if (cell instanceof Number number) {
                                table.number(number.doubleValue());
                            } else {
                                table.text(cell.toString());
                            }
                        }
                        table.endRow();
                    }
                }));
    }
}
