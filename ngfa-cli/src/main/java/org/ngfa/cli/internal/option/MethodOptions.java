package org.ngfa.cli.internal.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.Settings;
import picocli.CommandLine.Option;

/** The flags that choose a method and its settings. The method checks their values. */
public final class MethodOptions {
    public static final String HEADING =
            "%nThe method ('ngfa methods' lists them all, with their settings and defaults):%n";

    @Option(names = "--method", paramLabel = "NAME", description = "The algorithm (default: cvi).")
    private String name = "cvi";

    @Option(
            names = "--max-factors",
            paramLabel = "K",
            description = "The most factors to allow. Their number is learned, up to this ceiling.")
    private @Nullable String maxFactors;

    @Option(
            names = "--noise",
            paramLabel = "KIND",
            description = "What the noise varies by: sample, feature, view or adaptive.")
    private @Nullable String noise;

    @Option(
            names = "--likelihood",
            paramLabel = "KIND",
            description =
                    "The kind of values: gaussian, binary, counts, poisson, student, censored or auto. Write VIEW=KIND,... to choose for each view.")
    private @Nullable String likelihood;

    @Option(
            names = "--covariates",
            paramLabel = "A,B",
            description = "Columns of the metadata, such as batch and age, whose effects are fitted with the factors.")
    private @Nullable String covariates;

    @Option(
            names = "--groups",
            paramLabel = "A[,B]",
            description =
                    "A column of the metadata that puts the samples in groups. Each factor gets a mean and a variance in each group. Several columns are combined.")
    private @Nullable String groups;

    @Option(
            names = "--smooth-over",
            paramLabel = "A[,B]",
            description =
                    "A column of times, or two columns of coordinates, along which the factors may change smoothly.")
    private @Nullable String smoothOver;

    @Option(
            names = "--subject",
            paramLabel = "A",
            description = "The column that names subjects with repeated samples, or none (default: auto).")
    private @Nullable String subject;

    @Option(
            names = "--survival",
            paramLabel = "TIME,EVENT",
            description =
                    "Test each factor against survival. Name the metadata's column of times, and its column that says whether the event happened.")
    private @Nullable String survival;

    @Option(
            names = "--outcome",
            paramLabel = "A",
            description = "A column of the metadata to predict: a label, a number, or the TIME of --survival.")
    private @Nullable String outcome;

    @Option(
            names = "--informed-by",
            paramLabel = "FILE.gmt",
            description =
                    "Sets of features, such as pathways, that guide the fit. A factor can favour the members of one set.")
    private @Nullable String informedBy;

    @Option(
            names = "--slab",
            paramLabel = "KIND",
            description =
                    "Whether the loadings that are not zero share a prior variance in each view and factor (factor), or each has its own (element).")
    private @Nullable String slab;

    @Option(names = "--scale", paramLabel = "view|feature", description = "What is scaled to unit variance.")
    private @Nullable String scale;

    @Option(
            names = "--restarts",
            paramLabel = "R",
            description = "The number of fits from different starts, of which the best is kept.")
    private @Nullable String restarts;

    @Option(names = "--max-iterations", paramLabel = "I", description = "A ceiling on the iterations.")
    private @Nullable String maxIterations;

    @Option(
            names = "--keep-draws",
            paramLabel = "scores|all",
            description = "With gibbs: write each chain's draws to draws.zarr, which ArviZ opens.")
    private @Nullable String keepDraws;

    @Option(
            names = "--resamples",
            paramLabel = "B",
            description =
                    "The number of refits to subsets of the samples, which show how stable each factor is (default: 10 for a consensus of small data, and 5 otherwise).")
    private @Nullable String resamples;

    @Option(
            names = "--consensus",
            paramLabel = "true|false",
            description =
                    "true combines the refits into the answer. false answers with one fit, and uses the refits only to judge it (default: true for cvi and mean-field).")
    private @Nullable String consensus;

    @Option(
            names = "--screen",
            paramLabel = "true|false",
            description =
                    "Prevent false factors that come from extreme values, outlying samples, nearly identical features or chance (default: true).")
    private @Nullable String screen;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of all randomness (default: 1).")
    private long seed = FitContext.DEFAULT_SEED;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Any setting of the method. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    public String name() {
        return name;
    }

    public long seed() {
        return seed;
    }

    public Settings settings() {
        Map<String, String> values = new LinkedHashMap<>();
        put(values, "max-factors", maxFactors);
        put(values, "noise", noise);
        put(values, "likelihood", likelihood);
        put(values, "covariates", covariates);
        put(values, "groups", groups);
        put(values, "smooth-over", smoothOver);
        put(values, "subject", subject);
        put(values, "survival", survival);
        put(values, "outcome", outcome);
        put(values, "informed-by", informedBy);
        put(values, "slab", slab);
        put(values, "scale", scale);
        put(values, "restarts", restarts);
        put(values, "max-iterations", maxIterations);
        put(values, "keep-draws", keepDraws);
        put(values, "resamples", resamples);
        put(values, "consensus", consensus);
        put(values, "screen", screen);
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new InputException("--set takes KEY=VALUE, not '" + assignment + "'.");
            }
            put(values, assignment.substring(0, equals).strip(), assignment.substring(equals + 1));
        }
        return Settings.of(values);
    }

    private static void put(Map<String, String> values, String key, @Nullable String value) {
        String earlier = value == null ? null : values.put(key, value);
        if (earlier != null && !earlier.equals(value)) {
            throw new InputException("Setting '" + key + "' is given twice, as '" + earlier + "' and '" + value + "'.");
        }
    }
}
