package org.ngfa.io.table.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.SampledLines.Line;

/**
 * How a text's lines fall into cells.
 *
 * @param separator a space stands for any run of spaces and tabs
 * @param paddedQuotes whether spaces stand between quotes and separators
 */
public record Dialect(char separator, boolean paddedQuotes) {
    private static final String EXCEL_HINT = "sep=";
    private static final int JUDGED_LINES = 12;

    /**
     * How well a separator suits the sampled lines.
     *
     * @param even the share of lines that have the usual number of cells
     * @param numeric the share of cells, after each line's first, that are numbers or missing
     * @param misfit how far the lines on top, the header among them, are from the usual number of cells
     */
    private record Fit(char separator, double even, double numeric, double misfit) {
        double score() {
            return even + numeric - misfit;
        }
    }

    /** Finds the separator that cuts the first lines most evenly, and into most numbers. */
    public static Dialect detect(Reader text, Choices choices, Origin origin) throws IOException {
        SampledLines sample = SampledLines.read(text, choices.skip() == null ? 0 : choices.skip());
        if (sample.isBinary()) {
            throw new InputException(
                    origin + " is not a text table, an .xlsx workbook or a MAT file of version 5 to 7.");
        }
        char separator = choices.separator() != null ? choices.separator() : separator(sample.lines());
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

    /** Names and labels hold spaces too, so spaces win only where they give nothing but numbers. */
    private static boolean beats(Fit fit, Fit other) {
        if (fit.separator() != ' ') {
            return fit.score() > other.score();
        }
        return fit.numeric() > 0.95 && fit.even() + fit.numeric() > other.even() + other.numeric();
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
        if (most == 0) {
            return null;
        }
        List<Line> even = new ArrayList<>();
        double misfit = 0;
        for (Line line : lines) {
            int count = line.counts()[index];
            if (count == usual) {
                even.add(line);
            } else if (even.isEmpty()) {
                misfit = Math.min(1.2, misfit + (count == usual - 1 ? 0.3 : 0.6));
            }
        }
        // A title alone does not make a separator of its spaces or commas.
        if (most == 1 && lines.size() > 2 && lines.get(lines.size() - 1).counts()[index] == 0) {
            return null;
        }
        List<Line> judged = even.subList(Math.max(Math.min(1, most - 1), most - JUDGED_LINES), most);
        return new Fit(separator, (double) most / lines.size(), numeric(judged, separator), misfit);
    }

    private static double numeric(List<Line> lines, char separator) {
        int cells = 0;
        int numbers = 0;
        for (Line line : lines) {
            String[] texts = separator == ' '
                    ? line.start().strip().split("[ \t]+", -1)
                    : line.start().split(separator == '|' ? "\\|" : String.valueOf(separator), -1);
            for (int cell = 1; cell < texts.length - (line.cut() ? 1 : 0); cell++) {
                cells++;
                numbers += Look.of(texts[cell].strip()) == Look.TEXT ? 0 : 1;
            }
        }
        return cells == 0 ? 0.5 : (double) numbers / cells;
    }
}
