package org.ngfa.cli.internal.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.core.Dataset;
import org.ngfa.core.Method;
import org.ngfa.core.Preparation;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.checks.DataChecks;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ReadOptions;

/**
 * Views that have been read, prepared and checked. It does not hold them as they were read, so that memory is freed.
 *
 * @param data the prepared views
 * @param preparation what was done to them
 * @param settings the method's, with the likelihoods that the files ask for
 * @param inputs the files
 * @param notices all that the user should be told, and the model should keep
 * @param warnings those of the notices that may make the results wrong
 * @param choices what was done at the user's request, to be told but not kept among the warnings
 */
public record FitInput(
        Dataset data,
        Preparation preparation,
        Settings settings,
        List<Provenance.Input> inputs,
        List<String> notices,
        List<String> warnings,
        List<String> choices) {
    /** Takes the options that were given for all files, and the method's resolved settings. */
    public static FitInput of(LoadedViews loaded, ReadOptions options, Method method, Settings settings) {
        ViewTreatments treatments = new ViewTreatments(loaded, options, method, settings);
        FitMemory memory = FitMemory.of(loaded.dataset(), treatments::preparation, settings);
        Heap.require(memory.least(), memory.enough());
        return Heap.within(memory::enough, () -> prepared(loaded, treatments));
    }

    private static FitInput prepared(LoadedViews loaded, ViewTreatments treatments) {
        Preparation preparation = Preparation.learn(loaded.dataset(), treatments::preparation);
        Dataset data = preparation.apply(loaded.dataset());
        DataChecks checks = DataChecks.beforeFit(data, preparation, treatments.settingsForChecks());
        List<String> notices = new ArrayList<>(loaded.notices());
        notices.addAll(checks.notices());
        notices.addAll(checks.warnings());
        return new FitInput(
                data,
                preparation,
                treatments.settings(),
                loaded.inputs(),
                notices,
                joined(loaded.warnings(), checks.warnings()),
                joined(treatments.notices(), preparation.notices()));
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
