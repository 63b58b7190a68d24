package org.ngfa.io.table.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.format.GctFormat;
import org.ngfa.io.table.internal.format.GeoFormat;
import org.ngfa.io.table.internal.format.MatFormat;
import org.ngfa.io.table.internal.format.TableFile;
import org.ngfa.io.table.internal.layout.Aggregates;
import org.ngfa.io.table.internal.layout.FirstRows;
import org.ngfa.io.table.internal.layout.LongColumns;
import org.ngfa.io.table.internal.layout.LongTable;
import org.ngfa.io.table.internal.layout.NameColumnRule;
import org.ngfa.io.table.internal.layout.Selection;
import org.ngfa.io.table.internal.layout.TableBounds;
import org.ngfa.io.table.internal.layout.WideLayout;
import org.ngfa.io.table.internal.layout.WideTable;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.omics.BiomJsonFormat;
import org.ngfa.io.table.internal.omics.Hdf5Format;
import org.ngfa.io.table.internal.omics.MatrixMarketFormat;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.row.TableParser;
import org.ngfa.io.table.internal.source.FileParts;
import org.ngfa.io.table.internal.source.HandedObjects;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.source.ViewFormat;
import org.ngfa.io.table.internal.typed.RSparseFormat;

/** Reads the views of one file, and names them. */
public record ViewFile(InputFile file, ReadSettings settings) {
    /** Asked in this order, before the file is taken for a table. */
    private static final List<ViewFormat> FORMATS = List.of(
            new GctFormat(),
            new GeoFormat(),
            new MatFormat(),
            new RSparseFormat(),
            new Hdf5Format(),
            new MatrixMarketFormat(),
            new BiomJsonFormat());

    /**
     * The file's views by name.
     *
     * @param given the name that the user gave, if any
     * @param stem the file's name without its endings
     */
    public Map<String, ParsedView> read(@Nullable String given, String stem, ReadLog log) {
        List<ParsedView> views = file.reading(() -> views(given, log)).stream()
                .map(view -> HandedObjects.in(file.path())
                        .map(object -> asHanded(view, object))
                        .orElse(view))
                .toList();
        if (views.size() == 1) {
            ParsedView view = views.get(0);
            // A lone sheet or variable is seldom named with care, unlike a long table's view or a part asked for.
            boolean ownName = !Objects.equals(view.part(), view.origin().part()) || settings.sheet() != null;
            return Map.of(given != null ? given : nameOf(view, ownName && !isDefaultSheet(view), stem), view);
        }
        Map<String, ParsedView> named = new LinkedHashMap<>();
        for (ParsedView view : views) {
            if (named.put(nameOf(view, true, stem), view) != null) {
                throw new InputException(
                        file.name() + " holds two views named " + Origin.quote(nameOf(view, true, stem)) + ".");
            }
        }
        String names = FileParts.list(List.copyOf(named.keySet()));
        if (given == null) {
            log.notice(file.name() + " holds the views " + names + ".");
            return named;
        }
        ParsedView chosen = named.get(given);
        if (chosen == null) {
            throw new InputException(
                    file.name() + " holds the views " + names + ", so " + Origin.quote(given)
                            + " cannot name it. Give the file without a name, or pick a sheet or variable as in NAME=FILE#PART.");
        }
        return Map.of(given, chosen);
    }

    /** An object keeps its own default likelihood, and does without the names that its format made it invent. */
    private ParsedView asHanded(ParsedView view, HandedObjects.Entry object) {
        Set<ParsedView.Trait> traits = new HashSet<>(view.traits());
        traits.remove(ParsedView.Trait.AUTO_LIKELIHOOD);
        if (object.autoLikelihood()) {
            traits.add(ParsedView.Trait.AUTO_LIKELIHOOD);
        }
        if (hasOwnFormat() && Boolean.FALSE.equals(settings.rowNames())) {
            traits.add(ParsedView.Trait.UNNAMED_SAMPLES);
        }
        if (hasOwnFormat() && Boolean.FALSE.equals(settings.header())) {
            traits.add(ParsedView.Trait.UNNAMED_FEATURES);
        }
        return new ParsedView(view.origin(), view.part(), view.values(), view.annotations(), Set.copyOf(traits));
    }

    private static boolean isDefaultSheet(ParsedView view) {
        return view.part() != null && view.part().matches("(?i)sheet ?1");
    }

    private static String nameOf(ParsedView view, boolean ownName, String stem) {
        return ownName && view.part() != null && !view.part().isBlank() ? view.part() : stem;
    }

    /** Opens a file, or the main file of a folder that a format knows. */
    public static InputFile open(Path path) {
        return InputFile.open(Files.isDirectory(path) ? mainFileOf(path).orElse(path) : path);
    }

    /** The file to read in a folder that a format knows. */
    public static Optional<Path> mainFileOf(Path folder) {
        return FORMATS.stream()
                .flatMap(format -> format.mainFileOf(folder).stream())
                .findFirst();
    }

    /** Whether a {@link ViewFormat} reads this file, which is then no plain table, workbook or MAT file. */
    public boolean hasOwnFormat() {
        return FORMATS.stream().anyMatch(format -> format.recognises(file, settings));
    }

    private List<ParsedView> views(@Nullable String given, ReadLog log) throws IOException {
        for (ViewFormat format : FORMATS) {
            if (format.recognises(file, settings)) {
                return format.read(file, settings, given, log).stream()
                        .map(view -> format.selects()
                                ? view
                                : Aggregates.without(Selection.apply(view, settings, log), settings, log))
                        .map(view -> format.hasAutoLikelihood() ? view.with(ParsedView.Trait.AUTO_LIKELIHOOD) : view)
                        .toList();
            }
        }
        TableParser<List<ParsedView>> parser = (rows, mark, said) -> parse(rows, mark, rows.prescribe(settings), said);
        return TableFile.read(file, settings, parser, given, true, log).stream()
                .flatMap(List::stream)
                .map(view -> file.format().hasAutoLikelihood() ? view.with(ParsedView.Trait.AUTO_LIKELIHOOD) : view)
                .toList();
    }

    private static List<ParsedView> parse(FieldRows rows, char likelyMark, ReadSettings settings, ReadLog log) {
        FirstRows head = new FirstRows(rows);
        NumberParser numbers = new NumberParser(rows.origin(), settings, rows.separator(), likelyMark);
        TableBounds bounds = TableBounds.find(head, settings, false);
        Optional<LongColumns> asLong = LongColumns.find(head, bounds, settings);
        if (asLong.isPresent()) {
            bounds.report(head, log);
            return new LongTable(head, asLong.get(), settings).read(numbers, log);
        }
        WideLayout layout = WideLayout.of(head, settings, log);
        ParsedView view = new WideTable(head, layout, settings).read(numbers, log);
        return List.of(NameColumnRule.marked(view, layout, rows.counting(), settings));
    }
}
