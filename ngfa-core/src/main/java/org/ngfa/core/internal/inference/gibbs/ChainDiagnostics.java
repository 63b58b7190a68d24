package org.ngfa.core.internal.inference.gibbs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.inference.Ceilings;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.numerics.Mixing;

/** Puts figures and words to how far the chains agree. */
final class ChainDiagnostics {
    private static final double GREATEST_RHAT = 1.1;

    private ChainDiagnostics() {}

    static Diagnostics of(SamplerRun run, Consensus consensus, SamplerPlan plan, Passes data) {
        int truncation = run.states().get(0).factors;
        Map<String, Double> statistics = new HashMap<>();
        statistics.put("chains", (double) plan.chains());
        statistics.put("draws", (double) plan.chains() * plan.draws());
        statistics.put("factors_in_every_chain", (double) consensus.unanimous());
        statistics.put("truncation", (double) truncation);
        if (plan.chains() > 1) {
            statistics.put("factors_agreed", (double) consensus.agreement().agreed());
        }
        List<String> warnings = new ArrayList<>();
        if (plan.draws() < Mixing.LEAST_DRAWS) {
            warnings.add(
                    "Only " + Spelling.count(plan.draws(), "draw") + " of each chain could be kept, too few to tell "
                            + "whether the chains agree. Raise --max-iterations, or lower burn-in or thinning.");
        } else {
            List<Mixing> mixing = consensus.mixing();
            double rhat = mixing.stream().mapToDouble(Mixing::rhat).max().orElseThrow();
            statistics.put("max_rhat", rhat);
            statistics.put(
                    "min_ess",
                    mixing.stream().mapToDouble(Mixing::effectiveSize).min().orElseThrow());
            statistics.put("log_likelihood_rhat", mixing.get(0).rhat());
            statistics.put("log_likelihood_ess", mixing.get(0).effectiveSize());
            if (rhat > GREATEST_RHAT || consensus.unanimous() < consensus.factors()) {
                warnings.add(disagreement(rhat, consensus, plan));
            }
        }
        boolean converged = warnings.isEmpty();
        if (consensus.factors() == truncation) {
            warnings.add(Ceilings.factors(truncation, data));
        }
        double objective = run.averages().stream()
                .flatMapToDouble(chain -> Arrays.stream(chain.logLikelihoods()))
                .average()
                .orElseThrow();
        int steps = (int) Math.min((long) plan.chains() * plan.steps(), Integer.MAX_VALUE);
        return new Diagnostics(converged, steps, objective, run.trace(), data.kernel(), statistics, warnings);
    }

    private static String disagreement(double rhat, Consensus consensus, SamplerPlan plan) {
        String who = plan.chains() == 1 ? "The two halves of the chain" : "The chains";
        String factors = plan.chains() == 1
                ? ""
                : ". They agree on " + consensus.agreement().agreed() + " of the "
                        + Spelling.count(consensus.factors(), "factor")
                        + ", which factors.csv marks under chains_agree";
        return String.format(
                Locale.ROOT,
                "%s disagree: split R-hat reaches %.2f, where up to %.1f is good%s. Means and uncertainties may be off;"
                        + " a larger --max-iterations can help.",
                who,
                rhat,
                GREATEST_RHAT,
                factors);
    }
}
