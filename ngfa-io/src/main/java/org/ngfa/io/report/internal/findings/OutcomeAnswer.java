package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.say;

import java.util.List;
import java.util.Optional;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.core.internal.analysis.outcome.Validation;
import org.ngfa.io.report.internal.Words;

/** The sentence on how well an outcome is predicted. */
public final class OutcomeAnswer {
    private OutcomeAnswer() {}

    /** The scores are those of the samples that {@code where} names. */
    public static String of(LearnedOutcome outcome, List<LearnedOutcome.Score> scores, String where) {
        Optional<Validation.Measure> all = main(scores, LearnedOutcome.ALL);
        if (all.isEmpty()) {
            return say(
                    "Outcome: %s is predicted, but how well was not measured%s.",
                    outcome.column(),
                    scores.isEmpty() ? "; --resamples 5 measures it" : ", since too few samples can be compared");
        }
        Validation.Measure measure = all.get();
        String beside = main(scores, LearnedOutcome.COVARIATES)
                .map(alone -> say(" The covariates alone reach %s.", withInterval(alone)))
                .orElse("");
        return say(
                "Outcome: %s, %s is %s, with %s of %s.%s",
                where,
                outcome.column(),
                measure.lower() > chance(measure) ? "predicted" : "not clearly predicted better than by chance",
                switch (measure.metric()) {
                    case "auc" -> outcome.labels().size() > 2 ? "a mean AUC" : "an AUC";
                    case "r2" -> "an R2";
                    default -> "a " + measure.metric();
                },
                withInterval(measure),
                beside);
    }

    /** What the main measure is without any information. */
    public static double chance(Validation.Measure measure) {
        return measure.metric().equals("r2") ? 0 : 0.5;
    }

    public static String withInterval(Validation.Measure measure) {
        return Double.isFinite(measure.value() + measure.lower() + measure.upper())
                ? say("%s (%s to %s)", fixed(measure.value(), 2), fixed(measure.lower(), 2), fixed(measure.upper(), 2))
                : Words.NOTHING;
    }

    private static Optional<Validation.Measure> main(List<LearnedOutcome.Score> scores, String from) {
        return scores.stream()
                .filter(score -> score.from().equals(from))
                .map(LearnedOutcome.Score::measure)
                .findFirst()
                .filter(measure -> Double.isFinite(measure.value()));
    }
}
