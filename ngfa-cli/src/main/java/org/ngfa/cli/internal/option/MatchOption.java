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
                    "How the members of sets are matched with features. loose ignores letter case and version suffixes, and matches a group such as A;B by any of its names.")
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
