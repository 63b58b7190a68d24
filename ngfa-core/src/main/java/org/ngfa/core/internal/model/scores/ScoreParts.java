package org.ngfa.core.internal.model.scores;

import java.util.List;
import java.util.function.Function;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;

/** The names and settings of this package's priors. */
public final class ScoreParts {
    private static final Setting<String> GROUPS = Setting.text(
            "groups", "", "The column of the metadata that gives each sample's group, or several to be crossed");
    private static final Setting<List<String>> SMOOTH_OVER =
            Setting.names("smooth-over", "The column of the metadata that holds time, or two that hold a place");

    private ScoreParts() {}

    /** The priors, the simplest first, since the first that has all the settings given is the one implied. */
    public static List<PriorType<ScorePrior>> all() {
        return List.of(
                variational(
                        "groups",
                        "A mean and a variance for each factor in each group",
                        List.of(GROUPS),
                        ScoreParts::groups),
                variational(
                        "smooth",
                        "Scores change smoothly over time or space, as far as the data show. Each group has its own curve",
                        List.of(SMOOTH_OVER, GROUPS),
                        ScoreParts::smooth),
                variational(
                        "sparse",
                        "Each factor moves only some of the samples, which gives biclusters",
                        List.of(),
                        given -> (samples, annotations) -> new SparseScores(samples.size())));
    }

    private static ScorePrior groups(Settings given) {
        String column = given.get(GROUPS);
        if (column.isEmpty()) {
            throw new InputException("scores=groups needs a column of the metadata. Name it with --groups.");
        }
        return (samples, annotations) -> new GroupScores(Grouping.of(column, samples, annotations));
    }

    private static ScorePrior smooth(Settings given) {
        List<String> over = given.get(SMOOTH_OVER);
        if (over.isEmpty() || over.size() > 2) {
            throw new InputException("--smooth-over takes one column of the metadata for time, or two for a place, not "
                    + over.size() + ".");
        }
        String column = given.get(GROUPS);
        return (samples, annotations) -> new SmoothScores(
                Places.of(over, samples, annotations),
                column.isEmpty() ? Grouping.none(samples.size()) : Grouping.of(column, samples, annotations));
    }

    private static PriorType<ScorePrior> variational(
            String name, String description, List<Setting<?>> settings, Function<Settings, ScorePrior> factory) {
        return PriorType.<ScorePrior>of(name, description, settings, given -> new Coupled(factory.apply(given)))
                .only(Engine.COLLAPSED, Engine.MEAN_FIELD);
    }

    private record Coupled(ScorePrior prior) implements ScorePrior {
        @Override
        public ColumnPrior forSamples(List<String> samples, Annotations annotations) {
            return prior.forSamples(samples, annotations);
        }

        @Override
        public boolean couplesSamples() {
            return true;
        }
    }
}
