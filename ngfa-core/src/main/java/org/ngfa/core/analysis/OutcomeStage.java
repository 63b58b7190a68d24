package org.ngfa.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.analysis.calibration.Calibrator;
import org.ngfa.core.internal.analysis.outcome.CensoredTime;
import org.ngfa.core.internal.analysis.outcome.OutcomeLearner;
import org.ngfa.core.internal.analysis.outcome.Target;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.design.CovariateDesign;
import org.ngfa.core.internal.numerics.algebra.Workers;

/**
 * Learns to predict an outcome from the finished model. It reads the outcome and the times of survival first, so that a fault in them is
 * refused before the fit.
 *
 * @param column the outcome; empty if there is none
 */
record OutcomeStage(String column, List<CensoredTime> times) implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        Dataset data = task.data();
        times.forEach(time -> time.read(data.samples(), data.annotations()));
        if (column.isEmpty()) {
            return laterStages.apply(task);
        }
        Target target = Target.of(column, times, data.samples(), data.annotations());
        refuseLeak(target, task.settings());
        Result result = laterStages.apply(task);
        Calibrator held = CalibrationStage.calibrator(task, result);
        Dataset given = held.unscreened().orElse(held.fitted());
        OutcomeLearner learner = new OutcomeLearner(
                held.fitted(),
                given,
                target.select(NameMatch.places(given.samples(), data.samples())),
                held.likelihoods(),
                held::unit);
        try (Workers workers = new Workers(task.context().threads())) {
            return result.with(learner.learn(result.model(), Resampling.firstRound(result.refits()), workers)
                    .storedIn(result.model())
                    .withWarnings(warnings(target, data)));
        }
    }

    private void refuseLeak(Target target, Settings settings) {
        Set<String> columns = new HashSet<>(List.of(target.column()));
        times.stream().filter(time -> time.time().equals(target.column())).forEach(time -> columns.add(time.event()));
        for (String key : List.of(CovariateDesign.SETTING.key(), "groups", "smooth-over")) {
            Arrays.stream(settings.asMap().getOrDefault(key, "").split(",", -1))
                    .map(name -> name.strip().replaceFirst(":(label|against=.*)$", ""))
                    .filter(columns::contains)
                    .findAny()
                    .ifPresent(name -> {
                        throw new InputException("Column '" + name + "' cannot be both in --" + key
                                + " and in the outcome, since a new sample would need its outcome to be scored.");
                    });
        }
    }

    private static List<String> warnings(Target target, Dataset data) {
        List<String> warnings = new ArrayList<>();
        List<String> rare = data.samples().stream()
                .flatMap(sample -> data.annotations().label(target.column(), sample).stream())
                .filter(label ->
                        target.kind() == Target.Kind.LABEL && !target.labels().contains(label))
                .distinct()
                .toList();
        if (!rare.isEmpty()) {
            warnings.add("The outcome '" + target.column() + "' has too few samples at " + Spelling.some(rare)
                    + ". They are left out of the predictor.");
        }
        data.views().stream()
                .filter(view -> view.features().contains(target.column()))
                .forEach(
                        view -> warnings.add(
                                "View '" + view.name() + "' has a feature named as the outcome, '" + target.column()
                                        + "'. If that is the outcome itself, its prediction means nothing; leave it out with --drop."));
        return warnings;
    }
}
