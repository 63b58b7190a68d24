package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.util.List;
import org.ngfa.core.Series;
import org.ngfa.experiments.internal.verdict.Ranking;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.Words;

/** The ranks of one metric over the data sets, as a diagram and as a table. */
final class RankCharts {
    private RankCharts() {}

    static Chart diagram(Ranking ranking, List<String> allMethods) {
        List<String> methods =
                ranking.places().stream().map(Ranking.Place::method).toList();
        return new Chart.Ranks(
                say("Mean ranks in %s over %s", ranking.metric(), count(ranking.datasets(), "data set")),
                "Rank 1 is the best. A bar joins methods that are not told apart. " + tests(ranking),
                methods,
                methods.stream().map(allMethods::indexOf).toList(),
                Series.generate(
                        methods.size(), place -> ranking.places().get(place).meanRank()),
                ranking.ties());
    }

    static Table table(Ranking ranking) {
        Table table = new Table().words("Method").numbers("Mean rank").words("Ranks clearly ahead of");
        for (Ranking.Place place : ranking.places()) {
            List<String> beaten = ranking.pairs().stream()
                    .filter(pair -> pair.differ() && pair.method().equals(place.method()))
                    .map(Ranking.Pair::other)
                    .toList();
            table.row(
                    place.method(),
                    Words.fixed(place.meanRank(), 2),
                    beaten.isEmpty() ? Words.NOTHING : String.join(", ", beaten));
        }
        return table;
    }

    static String tests(Ranking ranking) {
        String tooFew = ranking.datasets() < ranking.fewestDatasets()
                ? say(
                        " With %s, that takes at least %s data sets.",
                        count(ranking.places().size(), "method"), ranking.fewestDatasets())
                : "";
        return say(
                "Friedman's test gives p = %s. Two methods are told apart if that p is below 0.05, and so is theirs in Wilcoxon's signed-rank test after Holm's correction.%s",
                number(ranking.friedman().p()), tooFew);
    }
}
