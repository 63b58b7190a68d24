package org.ngfa.core.engine;

import java.util.List;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.internal.inference.variational.VariationalEngine;
import org.ngfa.core.internal.inference.variational.sweep.Collapsing;
import org.ngfa.core.recipe.InclusionOdds;
import org.ngfa.core.recipe.Move;
import org.ngfa.core.recipe.Start;

/**
 * A description of a variational method as a list of steps: a start, the moves that add and remove factors, an
 * accelerator and a stopping rule. To make a variant of a method, take its recipe, change one step and keep the rest.
 * Immutable.
 *
 * <pre>{@code
 * Method method = Recipe.cvi().named("mine", "cvi with another move").withMove(myMove).with(Parts.builtIn());
 * }</pre>
 */
public final class Recipe {
    private final VariationalEngine engine;

    private Recipe(VariationalEngine engine) {
        this.engine = engine;
    }

    /** The recipe of {@code cvi}. */
    public static Recipe cvi() {
        return new Recipe(VariationalEngine.of(Collapsing.COLLAPSED))
                .named(
                        "cvi",
                        "Collapsed variational inference, the default. It starts from the principal components, and searches for factors to add or remove");
    }

    /** The recipe of {@code mean-field}, which differs from {@code cvi} only in its explicit q(π). */
    public static Recipe meanField() {
        return new Recipe(VariationalEngine.of(Collapsing.MEAN_FIELD))
                .named("mean-field", "Uncollapsed variational inference, with the start and search of cvi");
    }

    /** The recipe of {@code cvi-paper}: a random start, no moves and no accelerator, under the paper's priors. */
    public static Recipe paper() {
        return new Recipe(VariationalEngine.of(Collapsing.COLLAPSED).keepingToThePaper())
                .named("cvi-paper", "Algorithm 1 of the paper with its misprints mended: a preset of cvi")
                .withDefault("start", "random")
                .withDefault("start-noise-precision", "1")
                .withDefault("search", "false")
                .withDefault("extrapolate", "false")
                .withDefault("max-iterations", "1000")
                .withDefault("posterior", "factorised")
                .withDefault("slab", "element")
                .withDefault("noise", "sample")
                .withDefault("offsets", "false")
                .withDefault("exact-noise-floor", "0.0001");
    }

    /** The name by which commands and configs choose it. */
    public String name() {
        return engine.name();
    }

    /** This recipe under another name. The description says what it is, in a line. */
    public Recipe named(String name, String description) {
        return new Recipe(engine.named(name, description));
    }

    /** This recipe with another start. */
    public Recipe withStart(Start start) {
        return new Recipe(engine.withSteps(engine.steps().offering(start))).withDefault("start", start.name());
    }

    /** This recipe with a further move, which is tried after the others. One of the same name gives way to it. */
    public Recipe withMove(Move move) {
        return new Recipe(engine.withSteps(engine.steps().making(move)));
    }

    /** This recipe with other prior odds of inclusion. The evidence lower bound is worked out as before. */
    public Recipe withOdds(InclusionOdds odds) {
        return new Recipe(engine.withOdds(odds));
    }

    /** This recipe with another default for one setting, such as {@code extrapolate}, {@code tolerance} or {@code slab}. */
    public Recipe withDefault(String key, String value) {
        return new Recipe(engine.withPreset(key, value));
    }

    /**
     * The method, whose settings choose among these parts, starts and moves.
     *
     * @throws IllegalArgumentException if one of its defaults is for no setting of the method, for {@code likelihood}, or for a
     *     setting of a part
     */
    public Method with(Parts parts) {
        Method method = new EngineMethod(engine(parts), parts);
        List<Setting<?>> settings = method.settings();
        engine.presets().forEach((key, value) -> {
            if (settings.stream()
                    .noneMatch(
                            own -> own.key().equals(key) && own.defaultValue().equals(value))) {
                throw new IllegalArgumentException(
                        "Recipe '" + name() + "' cannot give '" + key
                                + "' a default. It can for the method's own settings, except likelihood, and not for those of a part.");
            }
        });
        return method;
    }

    InferenceEngine engine(Parts parts) {
        return engine.withSteps(engine.steps().offering(parts.starts(), parts.moves()));
    }
}
