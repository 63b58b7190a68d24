package org.ngfa.core.internal.analysis.outcome;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.binding.LaterSettings;

/** Two columns of the metadata that are one censored time: how long a sample was followed, and whether that ended with the event. */
public record CensoredTime(String time, String event) {
    /** The setting of an analysis. */
    public static final Setting<List<String>> SETTING = Setting.names(
            "survival",
            "TIME,EVENT: the metadata's column of survival times, and its column that says whether the event happened. Further pairs may follow");

    private static final int FEWEST_EVENTS = 5;

    /** cBioPortal writes the number before the word, as in 1:DECEASED. */
    private static final Pattern YES = Pattern.compile("(?i)1(:.*)?|t|true|y|yes|dead|deceased|died|event");

    private static final Pattern NO = Pattern.compile("(?i)0(:.*)?|f|false|n|no|alive|living|censored");

    /** Those that the settings of an analysis name. */
    public static List<CensoredTime> of(Settings settings) {
        List<String> names = LaterSettings.get(settings, SETTING);
        if (names.size() % 2 != 0) {
            throw new InputException(
                    "--survival takes a column of times and a column of events, as in --survival days,died, not "
                            + Spelling.some(names) + ".");
        }
        return IntStream.range(0, names.size() / 2)
                .mapToObj(pair -> new CensoredTime(names.get(2 * pair), names.get(2 * pair + 1)))
                .toList();
    }

    /** Whether a text says yes or no. */
    public static boolean isAnswer(String text) {
        return YES.matcher(text).matches() || NO.matcher(text).matches();
    }

    /**
     * The times of these samples. One that lacks the time or the event has NaN.
     *
     * @throws InputException if a value is impossible, or the events are too few
     */
    public Target read(List<String> samples, Annotations known) {
        requireNumbers(samples, known);
        double[] times = new double[samples.size()];
        boolean[] events = new boolean[samples.size()];
        for (int n = 0; n < times.length; n++) {
            String sample = samples.get(n);
            Optional<Boolean> happened = known.label(event, sample).map(text -> happened(text, sample));
            double length = length(sample, known);
            times[n] = happened.isPresent() ? length : Double.NaN;
            events[n] = happened.orElse(false) && !Double.isNaN(length);
        }
        Target target = new Target(time, Target.Kind.SURVIVAL, List.of(), times, events);
        if (target.eventCount() < FEWEST_EVENTS) {
            throw new InputException("Column '" + event + "' has " + Spelling.count(target.eventCount(), "event")
                    + " with a time in '" + time + "'. Survival needs at least " + FEWEST_EVENTS + ".");
        }
        return target;
    }

    private void requireNumbers(List<String> samples, Annotations known) {
        if (!known.isNumeric(time)) {
            String found = samples.stream()
                    .flatMap(sample -> known
                            .label(time, sample)
                            .filter(text -> !text.matches("[-+]?[0-9.,]+([eE][-+]?[0-9]+)?"))
                            .map(text -> "has '" + text + "' for sample '" + sample + "'")
                            .stream())
                    .findFirst()
                    .orElse("holds labels");
            throw new InputException(
                    "Column '" + time + "' " + found + ", so it cannot be a time. --survival takes the time first.");
        }
    }

    private double length(String sample, Annotations known) {
        double length = known.number(time, sample);
        if (length < 0) {
            throw new InputException("Column '" + time + "' has the negative time " + Spelling.number(length)
                    + " for sample '" + sample + "'. If it stands for a missing value, leave the cell empty.");
        }
        return length;
    }

    private boolean happened(String text, String sample) {
        if (!isAnswer(text)) {
            throw new InputException("Column '" + event + "' has '" + text + "' for sample '" + sample
                    + "', but an event is yes or no. Write 1 where it happened, and 0 where the time is censored.");
        }
        return YES.matcher(text).matches();
    }
}
