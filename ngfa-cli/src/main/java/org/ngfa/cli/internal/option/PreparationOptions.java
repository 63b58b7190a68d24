package org.ngfa.cli.internal.option;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Preparation;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.model.binding.ByView;
import org.ngfa.io.table.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that prepare views for a fit. */
public final class PreparationOptions {
    public static final String HEADING =
            "%nPreparing views (kept in the model; FILE#KEY=VALUE sets one for one file):%n";

    @Option(
            names = "--transform",
            paramLabel = "NAME",
            description =
                    "Transform the values: none, log, log1p, log-normalise, clr, centre-samples or logit. Write VIEW=NAME,... to choose for each view.")
    private @Nullable String transform;

    @Option(names = "--top-features", paramLabel = "N", description = "Keep the N features of a view that vary most.")
    private @Nullable String topFeatures;

    /**
     * The options for all files, with these flags. The likelihood is among them if the user has named one, since it
     * then takes the place of a format's default.
     *
     * @param given the method's settings before they are resolved
     */
    public ReadOptions addedTo(ReadOptions reading, Settings given) {
        Map<String, String> flags = new LinkedHashMap<>();
        if (transform != null) {
            flags.put(Preparation.TRANSFORM.key(), transform);
        }
        if (topFeatures != null) {
            flags.put(Preparation.TOP_FEATURES.key(), topFeatures);
        }
        Settings.of(flags).get(Preparation.TOP_FEATURES);
        if (transform != null) {
            ByView.parse(Preparation.TRANSFORM.key(), transform)
                    .values()
                    .forEach(name -> Settings.defaults()
                            .with(Preparation.TRANSFORM.key(), name)
                            .get(Preparation.TRANSFORM));
        }
        String likelihood = given.asMap().get("likelihood");
        ReadOptions options = likelihood == null ? reading : reading.with("likelihood", likelihood);
        for (Map.Entry<String, String> flag : flags.entrySet()) {
            options = options.with(flag.getKey(), flag.getValue());
        }
        return options;
    }
}
