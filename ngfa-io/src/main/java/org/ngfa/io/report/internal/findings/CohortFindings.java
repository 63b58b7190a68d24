package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Prediction;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.core.internal.analysis.outcome.OutcomeInputs;
import org.ngfa.core.internal.analysis.outcome.Validation;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.io.table.Metadata;

/**
 * What a model shows in another cohort.
 *
 * @param views the Gaussian views that the cohort has
 * @param links each factor against each column of the cohort's metadata
 * @param retests the fit's own links, tested again
 * @param outcome the predictions of the model's outcome beside the truth, by source; none if the cohort lacks it
 */
public record CohortFindings(
        FittedModel model,
        KnownScores scores,
        List<ViewLikeness> views,
        TestedColumns columns,
        List<Association> links,
        List<SurvivalTests> survival,
        List<Retest> retests,
        Map<String, Validation> outcome,
        List<String> warnings) {

    /** The data are prepared as the model's were, and the prediction is the model's for them. */
    public static CohortFindings of(FittedModel model, Dataset data, Prediction prediction, Metadata metadata) {
        KnownScores scores = KnownScores.of(prediction);
        TestedColumns columns =
                TestedColumns.of(metadata, scores.samples(), model.provenance().settings(), Effects.of(model));
        List<SurvivalTests> survival = columns.survival(scores.columns()).stream()
                .map(time -> time.expecting(FoundLink.of(model)))
                .toList();
        List<String> warnings = new ArrayList<>(columns.warnings());
        long seen = data.samples().stream()
                .filter(Set.copyOf(model.samples())::contains)
                .count();
        if (seen > 0) {
            warnings.add(say(
                    "%s of the %s %s named as in the fit. If they are the same samples, the report is no test of the model.",
                    seen, count(data.samples().size(), "sample"), seen == 1 ? "is" : "are"));
        }
        return new CohortFindings(
                model,
                scores,
                IntStream.range(0, data.views().size())
                        .filter(m -> model.link(data.views().get(m).name()) == EntryLikelihood.Link.IDENTITY)
                        .boxed()
                        .flatMap(m -> ViewLikeness.of(model, data, m, prediction).stream())
                        .toList(),
                columns,
                Association.test(scores.columns(), columns),
                survival,
                Retest.of(FoundLink.of(model), scores, metadata, columns, survival),
                LearnedOutcome.of(model)
                        .map(outcome ->
                                validated(outcome, new OutcomeInputs(model, data, prediction), data, columns, warnings))
                        .orElse(Map.of()),
                warnings);
    }

    /** The sentences that the terminal and the report lead with. */
    public List<String> answer() {
        List<String> sentences = new ArrayList<>();
        if (!views.isEmpty() && model.factors() > 0) {
            sentences.add(say(
                    "The factors explain %s.",
                    FitAnswer.listOrRange(
                            views,
                            ViewLikeness::total,
                            own -> say(
                                    "%s of %s (%s in the fit)",
                                    percent(own.total()),
                                    own.view().name(),
                                    percent(own.view().totalVarianceExplained())))));
        }
        if (!retests.isEmpty()) {
            sentences.add(say(
                    "Associations: of the fit's %s that can be tested here, %s the same direction, and %s beyond chance.",
                    count(retests.size(), "link"),
                    verb(retests.stream().filter(test -> test.effect() > 0).count(), "has", "have"),
                    verb(retests.stream().filter(Retest::holds).count(), "holds", "hold")));
        }
        FitAnswer.survival(survival, model).ifPresent(sentences::add);
        LearnedOutcome.of(model)
                .filter(learned -> !outcome.isEmpty())
                .ifPresent(learned ->
                        sentences.add(OutcomeAnswer.of(learned, LearnedOutcome.scores(outcome), "in this cohort")));
        return sentences;
    }

    private static String verb(long count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
    }

    private static Map<String, Validation> validated(
            LearnedOutcome outcome, OutcomeInputs inputs, Dataset data, TestedColumns columns, List<String> warnings) {
        Map<String, String> units = new HashMap<>();
        columns.subjects()
                .ifPresent(subjects -> subjects.members()
                        .forEach(own -> Arrays.stream(own)
                                .forEach(n -> units.put(
                                        data.samples().get(n), data.samples().get(own[0])))));
        try {
            return outcome.validate(
                    inputs, outcome.predict(inputs), data.annotations(), sample -> units.getOrDefault(sample, sample));
        } catch (InputException unreadable) {
            warnings.add("The outcome is not compared with its predictions. " + unreadable.getMessage());
            return Map.of();
        }
    }
}
