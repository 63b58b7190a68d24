package org.ngfa.core.sets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;

/** Reads sets from a table: a row for each pair of set and member, or a matrix of 0 and 1. Tabs, commas or semicolons part its cells. */
final class SetTable {
    private static final Pattern SET =
            Pattern.compile("(?i)(gene|feature)?.?(sets?|pathways?|terms?|signatures?|gs|source)(.?name)?");
    private static final Pattern MEMBER =
            Pattern.compile("(?i)(genes?|features?|members?|proteins?|symbols?|target)(.?(name|symbol|id))?");
    private static final Pattern IN = Pattern.compile("(?i)\\+?1(\\.0*)?(e[-+]?0+)?|true");
    private static final Pattern OUT = Pattern.compile("(?i)\\+?0(\\.0*)?(e[-+]?0+)?|false|");

    private final Path file;
    private final List<List<String>> rows;
    private final Map<String, List<String>> sets = new LinkedHashMap<>();

    private SetTable(Path file, List<List<String>> rows) {
        this.file = file;
        this.rows = rows;
    }

    /** Empty if the text is neither kind of table, and so may be GMT. */
    static Optional<Map<String, List<String>>> read(Path file, String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        if (lines.size() < 2 || String.valueOf(file.getFileName()).matches("(?i).*\\.gmt(\\.gz)?")) {
            return Optional.empty();
        }
        char separator = Stream.of('\t', ',', ';')
                .filter(mark -> cells(lines.get(0), mark).size() > 1)
                .findFirst()
                .orElse('\t');
        SetTable table = new SetTable(
                file, lines.stream().map(line -> cells(line, separator)).toList());
        return table.readPairsByHeading() || table.readMatrix() || table.readBarePairs()
                ? Optional.of(table.sets)
                : Optional.empty();
    }

    private boolean readPairsByHeading() {
        int set = heading(SET);
        int member = heading(MEMBER);
        if (set >= 0 && member >= 0) {
            rows.subList(1, rows.size()).forEach(row -> addPair(row, set, member));
        }
        return set >= 0 && member >= 0;
    }

    /** The sets are the column with fewer distinct names, unless a heading tells. */
    private boolean readBarePairs() {
        if (rows.stream().anyMatch(row -> row.size() != 2)) {
            return false;
        }
        IntToLongFunction distinct =
                column -> rows.stream().map(row -> row.get(column)).distinct().count();
        boolean headed = heading(SET) >= 0 || heading(MEMBER) >= 0;
        boolean second =
                headed ? heading(SET) == 1 || heading(MEMBER) == 0 : distinct.applyAsLong(1) < distinct.applyAsLong(0);
        rows.stream().skip(headed ? 1 : 0).forEach(row -> addPair(row, second ? 1 : 0, second ? 0 : 1));
        return true;
    }

    /** The sets are the shorter side, unless the corner tells. R writes no corner. */
    private boolean readMatrix() {
        List<List<String>> body = rows.subList(1, rows.size());
        int width = body.get(0).size();
        List<String> header = rows.get(0);
        List<String> names = header.subList(header.size() == width ? 1 : 0, header.size());
        long answers = body.stream()
                .flatMap(row -> row.stream().skip(1))
                .filter(cell -> !cell.isEmpty() && isAnswer(cell))
                .count();
        long others = body.stream()
                .flatMap(row -> row.stream().skip(1))
                .filter(cell -> !isAnswer(cell))
                .count();
        if (answers <= others || names.size() != width - 1) {
            return false;
        }
        String corner = header.size() == width ? header.get(0) : "";
        boolean setsInRows =
                SET.matcher(corner).matches() || (!MEMBER.matcher(corner).matches() && body.size() < names.size());
        for (List<String> row : body) {
            if (row.size() != width || !row.stream().skip(1).allMatch(SetTable::isAnswer)) {
                throw new InputException(
                        file + ", the row of '" + row.get(0) + "': a matrix of sets needs a 0 or a 1 under each of its "
                                + Spelling.count(names.size(), "heading") + ".");
            }
            IntStream.range(1, width)
                    .filter(column -> IN.matcher(row.get(column)).matches())
                    .forEach(column -> addPair(
                            List.of(row.get(0), names.get(column - 1)), setsInRows ? 0 : 1, setsInRows ? 1 : 0));
        }
        return true;
    }

    private static boolean isAnswer(String cell) {
        return OUT.matcher(cell).matches() || IN.matcher(cell).matches();
    }

    private int heading(Pattern kind) {
        return IntStream.range(0, rows.get(0).size())
                .filter(column -> kind.matcher(rows.get(0).get(column)).matches())
                .findFirst()
                .orElse(-1);
    }

    private void addPair(List<String> row, int set, int member) {
        if (row.size() <= Math.max(set, member)) {
            throw new InputException(
                    file + ", the row of '" + row.get(0) + "': it has too few cells to name a set and a member.");
        }
        if (!row.get(set).isEmpty() && !row.get(member).isEmpty()) {
            sets.computeIfAbsent(row.get(set), name -> new ArrayList<>()).add(row.get(member));
        }
    }

    /** A separator between double quotes is part of its cell. */
    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || (line.charAt(at) == separator && !quoted)) {
                cells.add(GmtFile.unquoted(line.substring(start, at)));
                start = at + 1;
            } else if (line.charAt(at) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }
}
