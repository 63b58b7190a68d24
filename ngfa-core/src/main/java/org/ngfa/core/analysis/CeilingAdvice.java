package org.ngfa.core.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ngfa.core.FittedModel;
import org.ngfa.core.internal.analysis.calibration.HeldOutGain;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.binding.ModelSettings;

/**
 * Whether a consensus should have a higher ceiling on its factors. Real data nearly always have some more small factors, so
 * reaching the ceiling says little. One member is fitted again with twice the room, and the samples that it left out decide.
 */
final class CeilingAdvice {
    /** A smaller gain in R² changes no conclusion. */
    private static final double NOTABLE_GAIN = 0.01;

    private static final String FULL_RANK =
            "The fits of the consensus use as many factors as they have samples or features."
                    + " No more are possible, so the number of factors says little about the data.";

    private CeilingAdvice() {}

    /** The warning, if there is cause for one. */
    static Optional<String> of(Stage.Task task, Resampling resampling) {
        List<FittedModel> members = resampling.refits();
        if (mostly(members, "No more are possible")) {
            return Optional.of(FULL_RANK);
        }
        if (!mostly(members, "--max-factors")) {
            return Optional.empty();
        }
        FittedModel member = Collections.max(members, Comparator.comparingInt(FittedModel::factors));
        String reached = "The fit reached its ceiling of " + Spelling.count(member.factors(), "factor");
        HeldOutGain gain = task.site().keepsEntries()
                ? HeldOutGain.UNKNOWN
                : resampling
                        .again(member, settings -> settings.with(ModelSettings.MAX_FACTORS.key(), 2 * member.factors()))
                        .map(roomier -> HeldOutGain.of(
                                member, roomier, task.data(), task.method().likelihoodsOf(member)))
                        .orElse(HeldOutGain.UNKNOWN);
        if (Double.isNaN(gain.r2() + gain.standardError())) {
            return Optional.of(reached + ", so there may be more. Raise it with --max-factors.");
        }
        return Optional.of(String.format(
                        Locale.ROOT,
                        "%s. With room for %d, hidden values of samples left out are predicted better, by %.2f in R2."
                                + " Raise it with --max-factors.",
                        reached,
                        2 * member.factors(),
                        gain.r2()))
                .filter(advice -> gain.r2() > Math.max(NOTABLE_GAIN, 2 * gain.standardError()));
    }

    /** Every method warns of its ceilings in the words of {@code Ceilings}. */
    private static boolean mostly(List<FittedModel> members, String words) {
        return 2
                        * members.stream()
                                .filter(member -> member.diagnostics().warnings().stream()
                                        .anyMatch(warning -> warning.contains(words)))
                                .count()
                > members.size();
    }
}
