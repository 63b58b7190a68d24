package org.ngfa.cli.internal.option;

import java.nio.file.Path;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.model.loadings.LoadingParts;
import org.ngfa.core.sets.FeatureSets;
import picocli.CommandLine.Option;

/** How the members of sets are matched with features. */
public final class MatchOption {
    @Option(
            names = "--match-features",
            paramLabel = "exact|loose",
            description =
                    "loose matches the members of sets in any case, without version suffixes, and in groups such as A;B.")
    private String mode = FeatureSets.MATCHING.defaultValue();

    /** The sets of a file, matched in this way. */
    public FeatureSets read(Path file) {
        boolean loose = isLoose();
        FeatureSets sets = FeatureSets.read(file);
        return loose ? sets.loosely() : sets;
    }

    /** The settings of a fit, with this way for its {@code informed-by}. */
    public Settings addedTo(Settings settings) {
        return isLoose() && settings.asMap().containsKey(LoadingParts.INFORMED_BY.key())
                ? settings.with(FeatureSets.MATCHING.key(), mode)
                : settings;
    }

    private boolean isLoose() {
        return Settings.defaults()
                .with(FeatureSets.MATCHING.key(), mode)
                .get(FeatureSets.MATCHING)
                .equals("loose");
    }
}
