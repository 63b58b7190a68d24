package org.ngfa.core.internal.analysis.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The errors of the samples in one {@link RefitTrial}, by the name of the view.
 *
 * @param absent those when the view is hidden whole
 * @param partial those when some features of every view are hidden
 */
record TrialErrors(Map<String, List<LeftOutErrors>> absent, Map<String, List<LeftOutErrors>> partial) {
    static final TrialErrors NONE = new TrialErrors(Map.of(), Map.of());

    static TrialErrors of(RefitTrial trial, Predicate<String> chosen) {
        return new TrialErrors(trial.absentViews(chosen), trial.missingEntries(chosen));
    }

    /** These errors, except that those of some samples are the other trial's. */
    TrialErrors replacing(Set<String> samples, TrialErrors other) {
        return new TrialErrors(replaced(absent, samples, other.absent), replaced(partial, samples, other.partial));
    }

    private static Map<String, List<LeftOutErrors>> replaced(
            Map<String, List<LeftOutErrors>> all, Set<String> samples, Map<String, List<LeftOutErrors>> replacements) {
        Map<String, List<LeftOutErrors>> result = new HashMap<>();
        all.forEach((view, errors) -> result.put(
                view,
                errors.stream()
                        .filter(error -> !samples.contains(error.sample()))
                        .collect(Collectors.toCollection(ArrayList::new))));
        replacements.forEach((view, errors) ->
                result.computeIfAbsent(view, name -> new ArrayList<>()).addAll(errors));
        return result;
    }
}
