package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.ngfa.core.internal.analysis.outcome.CensoredTime;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;

/** Finds the columns of the metadata that look like a censored time. A plain test of those would find who was followed longer. */
final class CensoredColumns {
    /** Names that only such a time has. */
    private static final Pattern SURVIVAL = Pattern.compile(
            "(^|.* )(os|pfs|dfs|dss|rfs|efs|pfi|dfi|ttt|ttd|tte|ttp|futime|surv\\w*|follow ?up|(time|days|months|years) to)( .*|time|$)");

    /** Names that the time of a visit has too. */
    private static final Pattern TIME = Pattern.compile("(^|.* )(time|days?|weeks?|months?|years?|duration)( .*|$)");

    private static final Pattern EVENT = Pattern.compile(
            "(^|.* )(events?|died|dead|death|deceased|censor\\w*|cens|vital|fustat|relaps\\w*|recur\\w*|progress\\w*)( .*|$)");

    private static final Pattern STATUS = Pattern.compile("(^|.* )(status|os|pfs|dfs|dss|rfs|efs|pfi|dfi)( .*|$)");

    private CensoredColumns() {}

    /** Each time with the event whose name is most like its own. Columns that are {@code named} in the settings are no candidates. */
    static List<CensoredTime> in(Metadata metadata, Set<String> named) {
        List<MetadataColumn> free = metadata.columns().stream()
                .filter(column -> !named.contains(column.name()))
                .toList();
        List<String> answers = free.stream()
                .filter(CensoredColumns::isYesOrNo)
                .map(MetadataColumn::name)
                .toList();
        List<CensoredTime> pairs = new ArrayList<>();
        for (MetadataColumn column : free) {
            String time = words(column.name());
            boolean certain = SURVIVAL.matcher(time).matches();
            if (column.isNumeric()
                    && column.levels().size() > 2
                    && (certain || TIME.matcher(time).matches())) {
                answers.stream()
                        .filter(event -> EVENT.matcher(words(event)).matches()
                                || (STATUS.matcher(words(event)).matches() && (certain || time.equals("time"))))
                        .max(Comparator.comparingLong(event -> shared(time, words(event))))
                        .ifPresent(event -> pairs.add(new CensoredTime(column.name(), event)));
            }
        }
        return pairs;
    }

    static String advice(List<CensoredTime> pairs) {
        List<String> times = pairs.stream().map(pair -> "'" + pair.time() + "'").toList();
        CensoredTime last = pairs.get(pairs.size() - 1);
        return say(
                "%s %s like a censored time, for which a plain test would find who was followed longer. %s not tested."
                        + " Give each time with the column of its event, as in --survival %s,%s.",
                and(times, 4),
                times.size() == 1 ? "looks" : "look",
                times.size() == 1 ? "It is" : "They are",
                last.time(),
                last.event());
    }

    /** R's survival package also writes 1 and 2. */
    private static boolean isYesOrNo(MetadataColumn column) {
        return column.levels().size() == 2
                && (column.levels().stream().allMatch(CensoredTime::isAnswer)
                        || column.levels().equals(List.of("1", "2")));
    }

    private static String words(String name) {
        return name.replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z]+", " ")
                .strip();
    }

    private static long shared(String first, String second) {
        return Arrays.stream(first.split(" ", -1))
                .filter(List.of(second.split(" ", -1))::contains)
                .count();
    }
}
