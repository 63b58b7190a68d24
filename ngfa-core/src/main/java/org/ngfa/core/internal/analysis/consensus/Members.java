package org.ngfa.core.internal.analysis.consensus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.inference.variational.search.SearchTally;

/** What a consensus keeps of its members: their number, their sweeps, their searches, and whether they ended as planned. */
public final class Members {
    private static final String COUNT = "consensus_members";
    private static final String MAX_ITERATIONS = "max-iterations";

    private Members() {}

    /** The number of fits of which a model is the consensus; 0 if it is one fit. */
    public static int count(FittedModel model) {
        return model.diagnostics().statistics().getOrDefault(COUNT, 0.0).intValue();
    }

    /**
     * The model, as the consensus of these members. Its objective and trace are those of the first, which has seen all samples.
     * Members are meant to be short, so one that used all the
     * sweeps that were planned for it counts as converged. One that stalled, or that the user's ceiling stopped, does not.
     *
     * @param asked the user's settings
     */
    public static FittedModel recordedIn(FittedModel model, List<FittedModel> members, Settings asked) {
        List<FittedModel> unfinished = members.stream()
                .filter(member -> !endedAsPlanned(member, asked))
                .toList();
        boolean finished = 2 * unfinished.size() <= members.size();
        Diagnostics own = model.diagnostics();
        Map<String, Double> statistics = new HashMap<>(own.statistics());
        statistics.put(COUNT, (double) members.size());
        Diagnostics diagnostics = new Diagnostics(
                own.converged() && finished,
                own.iterations()
                        + members.stream()
                                .mapToInt(member -> member.diagnostics().iterations())
                                .sum(),
                members.get(0).diagnostics().objective(),
                members.get(0).diagnostics().trace(),
                own.kernel(),
                statistics,
                own.warnings());
        return new FittedModel(
                model.samples(),
                model.scores(),
                model.views(),
                finished ? diagnostics : diagnostics.withWarnings(onConvergence(unfinished.get(0))),
                model.provenance(),
                withSearches(model.attributes(), members));
    }

    /** A brief fit that started from the consensus of these refits, as the first of its members. */
    public static FittedModel refined(FittedModel fit, List<FittedModel> refits, Settings asked) {
        Diagnostics own = fit.diagnostics();
        boolean planned = endedAsPlanned(fit, asked);
        List<String> warnings = own.warnings().stream()
                .filter(warning -> !planned || !onConvergence(fit).contains(warning))
                .toList();
        Diagnostics ended =
                new Diagnostics(planned, 0, own.objective(), own.trace(), own.kernel(), own.statistics(), warnings);
        return recordedIn(
                new FittedModel(fit.samples(), fit.scores(), fit.views(), ended, fit.provenance(), fit.attributes()),
                Stream.concat(Stream.of(fit), refits.stream()).toList(),
                asked);
    }

    private static boolean endedAsPlanned(FittedModel member, Settings asked) {
        String ceiling = member.provenance().settings().asMap().getOrDefault(MAX_ITERATIONS, "");
        boolean planned = !ceiling.equals(asked.asMap().getOrDefault(MAX_ITERATIONS, ""))
                || ceiling.equals(asked.asMap().get("member-iterations"));
        return member.diagnostics().converged()
                || (planned
                        && onConvergence(member).stream().allMatch(warning -> warning.contains("--max-iterations")));
    }

    /** A member's other warnings are about its own samples, and may not hold for all. */
    private static List<String> onConvergence(FittedModel member) {
        return member.diagnostics().warnings().stream()
                .filter(warning -> warning.contains("converge"))
                .toList();
    }

    private static Attributes withSearches(Attributes attributes, List<FittedModel> members) {
        List<Attributes> searches = members.stream()
                .map(member -> member.attributes().child(SearchTally.ATTRIBUTE))
                .filter(search -> search.has("tally"))
                .toList();
        if (searches.isEmpty()) {
            return attributes;
        }
        List<Matrix> tallies =
                searches.stream().map(search -> search.matrix("tally")).toList();
        Matrix total = Matrix.generate(
                tallies.get(0).rows(),
                tallies.get(0).columns(),
                (move, column) -> tallies.stream()
                        .mapToDouble(tally -> tally.get(move, column))
                        .sum());
        return attributes.with(SearchTally.ATTRIBUTE, searches.get(0).with("tally", total));
    }
}
