package org.ngfa.io.report.internal.findings;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.internal.analysis.outcome.CoxTest;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.io.report.internal.comparison.FitComparison;
import org.ngfa.io.table.internal.TableWriter;

/** Writes the tables of what the factors say about the metadata, and of two fits side by side. */
public final class FindingTables {
    public static final String ASSOCIATIONS = "associations.csv";
    public static final String OUTCOME = "outcome.csv";
    public static final String RETESTS = "retests.csv";
    public static final String MATCHES = "matches.csv";

    private FindingTables() {}

    /** Writes those of a fit that have a row. */
    public static void write(FitFindings findings, Path folder) throws IOException {
        writeAssociations(findings.links(), findings.survival(), folder);
        Optional<LearnedOutcome> outcome = LearnedOutcome.of(findings.model());
        if (outcome.isPresent()) {
            writeOutcome(outcome.get().column(), outcome.get().scores(), folder);
        }
    }

    /** Writes those of another cohort that have a row. */
    public static void write(CohortFindings findings, Path folder) throws IOException {
        writeAssociations(findings.links(), findings.survival(), folder);
        Optional<LearnedOutcome> outcome = LearnedOutcome.of(findings.model());
        if (outcome.isPresent()) {
            writeOutcome(outcome.get().column(), LearnedOutcome.scores(findings.outcome()), folder);
        }
        table(
                folder.resolve(RETESTS),
                "factor,column,direction,effect,p,q,samples,holds",
                findings.retests(),
                (test, table) -> table.texts(List.of(
                                name(test.link().factor()),
                                test.link().column(),
                                test.link().direction()))
                        .number(test.effect())
                        .number(test.p())
                        .number(test.q())
                        .number(test.samples())
                        .text(test.holds() ? "yes" : "no"));
    }

    /** Writes the pairs, even if there are none. */
    public static void write(FitComparison comparison, Path folder) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve(MATCHES))) {
            TableWriter.write(out, List.of("factor", "partner", "r", "by", "r_scores"), table -> {
                for (int k = 0; k < comparison.first().factors(); k++) {
                    int partner = comparison.partners().get(k);
                    table.texts(List.of(name(k), partner == FactorMatching.NONE ? "NA" : name(partner)))
                            .number(comparison.r(k))
                            .text(comparison.byLoadings() ? "loadings" : "scores")
                            .number(comparison.rOfScores(k))
                            .endRow();
                }
            });
        }
    }

    private record Row(int factor, String column, String test, List<Number> numbers) {}

    private static void writeAssociations(List<Association> links, List<SurvivalTests> survival, Path folder)
            throws IOException {
        Stream<Row> times = survival.stream()
                .flatMap(time -> IntStream.range(0, time.tests().size()).mapToObj(k -> {
                    CoxTest cox = time.tests().get(k);
                    return new Row(
                            k,
                            time.columns().time(),
                            "cox",
                            List.of(cox.effect(), cox.p(), time.q().get(k), cox.samples(), cox.standardError()));
                }));
        Stream<Row> others = links.stream()
                .map(link -> new Row(
                        link.factor(),
                        link.covariate().name(),
                        link.test().effect().test(),
                        List.of(
                                link.test().effect().size(),
                                link.test().p(),
                                link.q(),
                                link.test().samples(),
                                Double.NaN)));
        table(
                folder.resolve(ASSOCIATIONS),
                "factor,column,test,effect,p,q,samples,se",
                Stream.concat(times, others).toList(),
                (row, table) -> {
                    table.texts(List.of(name(row.factor()), row.column(), row.test()));
                    for (Number number : row.numbers()) {
                        table.number(number.doubleValue());
                    }
                });
    }

    private static void writeOutcome(String column, List<LearnedOutcome.Score> scores, Path folder) throws IOException {
        table(
                folder.resolve(OUTCOME),
                "column,metric,value,lower,upper,from,samples",
                scores,
                (score, table) -> table.texts(List.of(column, score.measure().metric()))
                        .number(score.measure().value())
                        .number(score.measure().lower())
                        .number(score.measure().upper())
                        .text(score.from())
                        .number(score.samples()));
    }

    private interface Cells<T> {
        void write(T row, TableWriter table) throws IOException;
    }

    private static <T> void table(Path file, String header, List<T> rows, Cells<T> cells) throws IOException {
        if (!rows.isEmpty()) {
            try (OutputStream out = Files.newOutputStream(file)) {
                TableWriter.write(out, List.of(header.split(",", -1)), table -> {
                    for (T row : rows) {
                        cells.write(row, table);
                        table.endRow();
                    }
                });
            }
        }
    }

    private static String name(int factor) {
        return "factor" + (factor + 1);
    }
}
