package org.ngfa.experiments.internal.replica;

import static org.ngfa.io.report.internal.Words.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;
import org.ngfa.experiments.internal.data.SmallTextFile;
import org.ngfa.experiments.internal.paper.Exhibit;
import org.ngfa.experiments.internal.plan.DataPlan;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.report.StudyExhibits;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.Summary;
import org.ngfa.experiments.internal.verdict.Spread;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.Words;

/** The figures and tables of Yang and Koeppl (2018), made from our runs and set beside the values that the paper prints. */
final class PaperExhibits {
    /** Its Table 1, for each simulation and view. */
    private static final List<List<String>> PRINTED_PATTERNS = List.of(
            List.of("s--s--", "-s-sss", "--s-ss", "-----s"), List.of("s---d---", "-s-s-d--", "--ss--d-", "--s----d"));

    /** Its Table 2: genes, samples and cancer genes. */
    private static final Map<String, List<Integer>> PRINTED_SIZES =
            Map.of("hyman", List.of(7489, 14, 48), "pollack", List.of(4287, 41, 38));

    /** The mean squared errors in its text, with their standard deviations. */
    private static final Map<String, String> PRINTED_ERRORS =
            Map.of("cvi-paper", "0.224 (sd below 0.001)", "bcca", "0.251 (sd 0.002)");

    record Run(StudyPlan plan, StudyResults results) {}

    private PaperExhibits() {}

    static List<Exhibit> of(List<Run> simulations, Optional<Run> genes, Optional<Run> images) {
        List<Exhibit> exhibits = new ArrayList<>(List.of(patterns(simulations)));
        StudyResults first = simulations.get(0).results();
        StudyResults second = simulations.get(1).results();
        exhibits.addAll(figure(
                4,
                "The paper plots these values and prints none; it finds its method best at almost every sample size.",
                Stream.of(
                                StudyExhibits.means(first, "ssi"),
                                StudyExhibits.means(second, "ssi"),
                                StudyExhibits.means(second, "dsi"))
                        .flatMap(List::stream)
                        .toList()));
        genes.ifPresent(run -> {
            exhibits.add(sizes(run.plan()));
            exhibits.addAll(figure(
                    5,
                    "The paper plots its own values and prints none; it finds its method best. sd-ranking uses no model.",
                    StudyExhibits.means(run.results(), "auc")));
        });
        images.ifPresent(run -> {
            exhibits.addAll(figure(6, "", StudyExhibits.images(run.results())));
            exhibits.add(errors(run.results()));
        });
        exhibits.addAll(figure(
                7,
                "",
                Stream.of(first, second)
                        .flatMap(results ->
                                StudyExhibits.loadings(results).stream().reduce((smaller, larger) -> larger).stream())
                        .toList()));
        return exhibits;
    }

    private static List<Exhibit> figure(int number, String remark, List<Chart> panels) {
        return IntStream.range(0, panels.size())
                .<Exhibit>mapToObj(i -> {
                    String label = number + (panels.size() > 1 ? Character.toString('a' + i) : "");
                    return new Exhibit.OfChart(
                            "figure-" + label, label, (panels.get(i).caption() + " " + remark).strip(), panels.get(i));
                })
                .toList();
    }

    private static Exhibit patterns(List<Run> simulations) {
        Table table = new Table().words("View", "Simulation 1", "As printed", "Simulation 2", "As printed");
        List<StudyData> drawn = simulations.stream()
                .map(run -> run.plan().datasets().get(0).data(run.plan().seed(), 1))
                .toList();
        for (int view = 0; view < PRINTED_PATTERNS.get(0).size(); view++) {
            List<String> cells =
                    new ArrayList<>(List.of(drawn.get(0).viewNames().get(view)));
            for (int simulation = 0; simulation < drawn.size(); simulation++) {
                cells.add(pattern(drawn.get(simulation).truth().get(view)));
                cells.add(String.join(
                        " ", PRINTED_PATTERNS.get(simulation).get(view).split("", 0)));
            }
            table.row(cells, List.of());
        }
        return new Exhibit.OfTable(
                "table-1",
                "1",
                "The factors of each view, read from the loadings that were drawn: s is sparse, d is dense and - is absent.",
                table);
    }

    private static String pattern(Matrix loadings) {
        return IntStream.range(0, loadings.columns())
                .mapToLong(k -> Arrays.stream(loadings.column(k))
                        .filter(loading -> loading != 0)
                        .count())
                .mapToObj(count -> count == 0 ? "-" : 2 * count > loadings.rows() ? "d" : "s")
                .collect(Collectors.joining(" "));
    }

    private static Exhibit sizes(StudyPlan plan) {
        Table table = new Table()
                .words("Data set")
                .numbers("Genes", "As printed", "Samples", "As printed", "Cancer genes", "As printed");
        for (DataPlan data : plan.datasets()) {
            Set<String> genes = Set.copyOf(
                    data.data(plan.seed(), 1).dataset().views().get(0).features());
            long known = data.files().stream()
                    .filter(file -> file.endsWith(data.taskOptions().text("positives")))
                    .flatMap(file -> SmallTextFile.read(file).lines())
                    .map(String::strip)
                    .distinct()
                    .filter(genes::contains)
                    .count();
            List<Integer> printed = Objects.requireNonNull(PRINTED_SIZES.get(data.name()));
            table.row(
                    data.name(),
                    number(genes.size()),
                    number(printed.get(0)),
                    number(data.info().samples()),
                    number(printed.get(1)),
                    number((double) known),
                    number(printed.get(2)));
        }
        return new Exhibit.OfTable("table-2", "2", "The cancer data sets, counted in the files that were read.", table);
    }

    private static Exhibit errors(StudyResults results) {
        Table table = new Table().words("Method").numbers("Mean squared error", "As printed");
        Summary.of(results.rows()).stream()
                .filter(row -> row.metric().equals("mse"))
                .forEach(row -> table.row(
                        row.method(),
                        new Spread(row.repeats(), row.mean(), row.standardDeviation()).text(row.standardDeviation()),
                        PRINTED_ERRORS.getOrDefault(row.method(), Words.NOTHING)));
        String protocol = results.name().equals("fmri-paper")
                ? "The protocol is the paper's."
                : "The two columns cannot be compared. The paper trains on a session of random images, whose file was not given. Here each figure is predicted from the other nine.";
        return new Exhibit.OfTable(
                "figure-6-errors", "for Figure 6", "The errors that the paper gives in its text. " + protocol, table);
    }
}
