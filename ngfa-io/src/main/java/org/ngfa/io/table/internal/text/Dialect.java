package org.ngfa.io.table.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.text.SampledLines.Line;

/**
 * How a text's lines fall into cells.
 *
 * @param separator a space stands for any run of spaces and tabs
 * @param paddedQuotes whether spaces stand between quotes and separators
 */
public record Dialect(char separator, boolean paddedQuotes) {
    private static final String EXCEL_HINT = "sep=";
    private static final int JUDGED_LINES = 12;

    /** The header is among the first lines, so a separator that they lack is suspect. */
    private static final int TOP_LINES = 5;

    /**
     * How well a separator suits the sampled lines.
     *
     * @param usual how often it stands in most lines
     * @param lines in how many lines it stands so often
     */
    private record Fit(char separator, int usual, int lines, double score) {}

    /** Finds the separator that cuts the first lines most evenly, and into most numbers. */
    public static Dialect detect(Reader text, ReadSettings settings, Origin origin) throws IOException {
        SampledLines sample = SampledLines.read(text, settings.skip() == null ? 0 : settings.skip());
        if (sample.isBinary()) {
            throw new InputException(origin
                    + " is not a text table, since it holds zero bytes, nor of a binary format that ngfa reads.");
        }
        char separator = settings.separator() != null ? settings.separator() : separator(sample.lines());
        return new Dialect(separator, sample.hasPaddedQuotes() && separator != ' ');
    }

    private static char separator(List<Line> all) {
        String first = all.isEmpty() ? "" : all.get(0).start();
        if (first.matches(EXCEL_HINT + "[,;|\t:^~][,;\t]*")) {
            return first.charAt(EXCEL_HINT.length());
        }
        List<Line> lines =
                all.stream().filter(line -> !line.start().startsWith("# ")).toList();
        Fit best = null;
        for (char candidate : SampledLines.CANDIDATES.toCharArray()) {
            Fit fit = fit(lines, candidate);
            if (fit != null && (best == null || beats(fit, best))) {
                best = fit;
            }
        }
        return best == null ? ',' : best.separator();
    }

    /** Tabs count among the blanks too, so where tabs alone cut the lines as well, they are meant. */
    private static boolean beats(Fit fit, Fit other) {
        boolean tabsSuffice = fit.separator() == ' '
                && other.separator() == '\t'
                && other.usual() >= fit.usual()
                && other.lines() >= Math.max(fit.lines() - 2, (fit.lines() + 1) / 2);
        return !tabsSuffice && fit.score() > other.score() + 0.01;
    }

    private static @Nullable Fit fit(List<Line> lines, char separator) {
        int index = SampledLines.CANDIDATES.indexOf(separator);
        Map<Integer, Integer> tally = new HashMap<>();
        int usual = 0;
        int most = 0;
        for (Line line : lines) {
            int count = line.counts()[index];
            int seen = count == 0 ? 0 : tally.merge(count, 1, Integer::sum);
            if (seen > 0 && seen >= most) {
                most = seen;
                usual = count;
            }
        }
        // A title alone does not make a separator of its spaces or commas.
        if (most == 0
                || (most == 1 && lines.size() > 2 && lines.get(lines.size() - 1).counts()[index] == 0)) {
            return null;
        }
        return new Fit(separator, usual, most, score(lines, separator, usual));
    }

    private static double score(List<Line> lines, char separator, int usual) {
        int index = SampledLines.CANDIDATES.indexOf(separator);
        List<Line> even = new ArrayList<>();
        double score = 0;
        for (int i = 0; i < lines.size(); i++) {
            int count = lines.get(i).counts()[index];
            if (count == usual) {
                even.add(lines.get(i));
            } else if (count > 0 && count == usual - 1 && even.isEmpty()) {
                // R's header is one cell short.
                score -= 0.3;
            } else {
                score -= (i < TOP_LINES && (even.isEmpty() || count == 0) ? 0.6 : 0) + 2.0 / lines.size();
            }
        }
        int first = Math.max(Math.min(1, even.size() - 1), even.size() - JUDGED_LINES);
        return score + 0.5 * numeric(even.subList(first, even.size()), separator);
    }

    /** The share of cells, after each line's first, that are numbers or missing. */
    private static double numeric(List<Line> lines, char separator) {
        int cells = 0;
        int numbers = 0;
        for (Line line : lines) {
            String[] texts = separator == ' '
                    ? line.start().strip().split("[ \t]+", -1)
                    : line.start().split(separator == '|' ? "\\|" : String.valueOf(separator), -1);
            for (int cell = 1; cell < texts.length - (line.cut() ? 1 : 0); cell++) {
                cells++;
                numbers += FieldKind.of(texts[cell].strip()) == FieldKind.TEXT ? 0 : 1;
            }
        }
        return cells == 0 ? 0.5 : (double) numbers / cells;
    }
}
