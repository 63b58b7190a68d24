package org.ngfa.core.internal.inference.variational;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.inference.variational.search.SearchStep;
import org.ngfa.core.internal.inference.variational.search.SearchSteps;
import org.ngfa.core.internal.inference.variational.start.RandomStart;
import org.ngfa.core.internal.inference.variational.start.SpectralStart;
import org.ngfa.core.internal.inference.variational.start.StartStep;
import org.ngfa.core.internal.model.binding.LaterSettings;
import org.ngfa.core.recipe.Move;
import org.ngfa.core.recipe.Start;

/**
 * The starts and moves among which a recipe's settings choose.
 *
 * @param starts each made from the settings, by name
 * @param usual the moves that are made unless the settings say otherwise, in their order
 * @param others those that are made only if they are named
 */
public record StepChoices(
        Map<String, Function<Settings, StartStep>> starts, List<SearchStep> usual, List<SearchStep> others) {
    static final String SPECTRAL = "spectral";
    private static final String USUAL = "default";

    static final Setting<Double> START_PRECISION = Setting.number(
            "start-noise-precision",
            10,
            value -> value >= 1e-6 && value <= 1e6,
            "a number from 1e-6 to 1e6",
            "The noise precision at a random start. A value of 1 treats all variance as noise");

    static StepChoices builtIn() {
        Map<String, Function<Settings, StartStep>> starts = new LinkedHashMap<>();
        starts.put(SPECTRAL, settings -> SpectralStart.DEFAULT);
        starts.put("random", settings -> new RandomStart(LaterSettings.get(settings, START_PRECISION)));
        return new StepChoices(starts, SearchSteps.STANDARD, List.of());
    }

    /** These and a further start, which takes the place of one of its name. */
    public StepChoices offering(Start start) {
        Map<String, Function<Settings, StartStep>> more = new LinkedHashMap<>(starts);
        more.put(start.name(), settings -> StartStep.of(start));
        return new StepChoices(more, usual, others);
    }

    /** These and the starts and moves of plug-ins, none of which is used unless it is named. */
    public StepChoices offering(List<Start> moreStarts, List<Move> moves) {
        StepChoices choices = this;
        for (Start start : moreStarts) {
            if (builtIn().starts.containsKey(start.name())) {
                throw new InputException(
                        "A start cannot be called '" + start.name() + "', since ngfa has one of that name.");
            }
            choices = starts.containsKey(start.name()) ? choices : choices.offering(start);
        }
        return new StepChoices(
                choices.starts,
                usual,
                Stream.concat(others.stream(), moves.stream().map(SearchSteps::of))
                        .toList());
    }

    /** These, with a move among the usual ones. It takes the place of one of its name, or else comes last. */
    public StepChoices making(Move move) {
        Map<String, SearchStep> steps = new LinkedHashMap<>();
        usual.forEach(step -> steps.put(step.name(), step));
        steps.put(move.name(), SearchSteps.of(move));
        return new StepChoices(starts, List.copyOf(steps.values()), others);
    }

    Setting<String> startSetting() {
        return Setting.choice(
                "start",
                SPECTRAL,
                starts.keySet(),
                "Whether to start from the rotated principal components (spectral), or at random");
    }

    Setting<List<String>> movesSetting() {
        return Setting.names(
                        "moves",
                        "The moves of the search, in order; " + USUAL + " stands for " + String.join(", ", names(usual))
                                + ", and -NAME leaves one out")
                .withDefault(USUAL);
    }

    StartStep start(Settings settings) {
        return Objects.requireNonNull(starts.get(settings.get(startSetting()))).apply(settings);
    }

    List<SearchStep> moves(Settings settings) {
        List<String> items = settings.get(movesSetting());
        // A list that begins by leaving one out can only mean the usual ones.
        boolean fromUsual = !items.isEmpty() && items.get(0).startsWith("-");
        Set<SearchStep> chosen = new LinkedHashSet<>(fromUsual ? usual : List.of());
        for (String item : items) {
            if (item.startsWith("-")) {
                String name = move(item.substring(1)).name();
                chosen.removeIf(step -> step.name().equals(name));
            } else {
                chosen.addAll(item.equals(USUAL) ? usual : List.of(move(item)));
            }
        }
        return List.copyOf(chosen);
    }

    /** A plug-in's comes first, so that it keeps its name if a later release has a move of that name. */
    private SearchStep move(String name) {
        List<SearchStep> all = Stream.concat(others.stream(), usual.stream()).toList();
        return all.stream()
                .filter(step -> step.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("Setting 'moves' names '" + name + "', which is no move. "
                        + Spelling.suggest(name, names(all))));
    }

    private static List<String> names(List<SearchStep> steps) {
        return steps.stream().map(SearchStep::name).toList();
    }
}
