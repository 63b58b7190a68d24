package org.ngfa.io.table.internal;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;

/** Reads the views of one file, and names them. */
public final class ViewFile {
    private final InputFile file;
    private final Choices choices;

    public ViewFile(InputFile file, Choices choices) {
        this.file = file;
        this.choices = choices;
    }

    /**
     * The file's views by name.
     *
     * @param given the name that the user gave, if any
     * @param stem the file's name without its endings
     */
    public Map<String, RawView> read(@Nullable String given, String stem, List<String> notices) {
        List<RawView> views = views(given, notices);
        if (views.size() == 1) {
            RawView view = views.get(0);
            // A lone sheet or variable is seldom named with care, unlike a long table's view or a part asked for.
            boolean ownName = !Objects.equals(view.part(), view.origin().part()) || choices.sheet() != null;
            return Map.of(given != null ? given : nameOf(view, ownName && !isDefaultSheet(view), stem), view);
        }
        Map<String, RawView> named = new LinkedHashMap<>();
        for (RawView view : views) {
            if (named.put(nameOf(view, true, stem), view) != null) {
                throw new InputException(
                        file.name() + " holds two views named " + Origin.quote(nameOf(view, true, stem)) + ".");
            }
        }
        String names = Parts.list(List.copyOf(named.keySet()));
        if (given == null) {
            notices.add(file.name() + " holds the views " + names + ".");
            return named;
        }
        RawView chosen = named.get(given);
        if (chosen == null) {
            throw new InputException(
                    file.name() + " holds the views " + names + ", so " + Origin.quote(given)
                            + " cannot name it. Give the file without a name, or pick a sheet or variable as in NAME=FILE#PART.");
        }
        return Map.of(given, chosen);
    }

    private static boolean isDefaultSheet(RawView view) {
        return view.part() != null && view.part().matches("(?i)sheet ?1");
    }

    private static String nameOf(RawView view, boolean ownName, String stem) {
        return ownName && view.part() != null && !view.part().isBlank() ? view.part() : stem;
    }

    private List<RawView> views(@Nullable String given, List<String> notices) {
        try {
            return switch (file.format()) {
                case MAT -> new MatVariables(file, choices).read(given, notices);
                case WORKBOOK ->
                    new Workbook(file, choices)
                            .read(this::parse, given, true, notices).stream()
                                    .flatMap(List::stream)
                                    .toList();
                default -> new TextFile(file, choices).read(this::parse, notices);
            };
        } catch (IOException unreadable) {
            throw file.refusal(unreadable);
        } catch (OutOfMemoryError full) {
            throw Limits.heapTooSmall(Origin.of(file.name()), 0);
        }
    }

    private List<RawView> parse(Rows rows, char likelyMark, List<String> notices) {
        Head head = new Head(rows);
        Numbers numbers = new Numbers(rows.origin(), choices, rows.separator(), likelyMark);
        Frame frame = Frame.find(head, choices, false);
        LongTable longTable = new LongTable(head, Columns.of(head, frame, true), choices);
        if (longTable.isMeant()) {
            frame.report(head, notices);
            return longTable.read(numbers, notices);
        }
        Layout layout = Layout.of(head, choices, notices);
        return List.of(Totals.without(new WideTable(rows, head, layout, choices).read(numbers, notices), notices));
    }
}
