package org.ngfa.io.table.internal.omics;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ngfa.core.InputException;

/**
 * The lists of names that lie beside a Matrix Market file. A list's name has a word that tells its kind, and its other
 * words all stand in the matrix's name in the same order, as GSM1_barcodes_a.tsv does to GSM1_matrix_a.mtx.
 *
 * @param kinds the words for this kind of list, the most usual first
 */
record MatrixLists(List<String> kinds) {
    static final MatrixLists SAMPLES = new MatrixLists(List.of("barcodes", "barcode", "cells"));
    static final MatrixLists FEATURES = new MatrixLists(List.of("features", "genes", "peaks", "feature", "gene"));

    private static final Pattern NAME = Pattern.compile("([^.].*)\\.(tsv|txt|bed)(\\.(gz|bz2|xz|zst))?");
    private static final List<String> ENDINGS = List.of("tsv", "txt", "bed");

    /** Words that only dress up the kind, as in cell_barcodes and gene_names. */
    private static final Set<String> FILLERS = Set.of("cell", "names", "ids", "list");

    /** A list, and the words that it shares with the matrix. Of lists that share the same, the lowest rank is taken. */
    private record Candidate(Path file, List<String> shared, int rank) {}

    String usualName() {
        return kinds.get(0) + ".tsv";
    }

    /** The list among the files of its folder whose name has most in common with the matrix's. */
    Optional<Path> of(Path matrix, List<Path> folder) {
        List<String> own = words(nameOf(matrix).replaceFirst("\\.mtx.*", ""));
        List<Candidate> best = folder.stream()
                .flatMap(file -> candidates(file, own))
                .filter(list -> standsIn(list.shared(), own))
                .filter(list -> Files.isRegularFile(list.file()))
                .sorted(Comparator.comparingInt(
                                (Candidate list) -> -list.shared().size())
                        .thenComparingInt(Candidate::rank))
                .toList();
        for (Candidate other : best) {
            List<String> shared = best.get(0).shared();
            if (other.shared().size() == shared.size() && !other.shared().equals(shared)) {
                throw new InputException(matrix + " has both "
                        + best.get(0).file().getFileName() + " and "
                        + other.file().getFileName() + " beside it. Put it in a folder with its own lists alone.");
            }
        }
        return best.stream().findFirst().map(Candidate::file);
    }

    /** Each way to read a file's name as that of a list of this kind. */
    private Stream<Candidate> candidates(Path file, List<String> matrix) {
        Matcher name = NAME.matcher(nameOf(file));
        List<String> words = name.matches() ? words(name.group(1)) : List.of();
        List<Candidate> found = new ArrayList<>();
        for (int kind = 0; kind < kinds.size(); kind++) {
            int place = words.lastIndexOf(kinds.get(kind));
            if (place >= 0) {
                List<String> others = new ArrayList<>(words);
                others.remove(place);
                others.removeIf(word -> FILLERS.contains(word) && !matrix.contains(word));
                int rank = 2 * (ENDINGS.indexOf(name.group(2)) * kinds.size() + kind) + (name.group(3) == null ? 1 : 0);
                found.add(new Candidate(file, others, rank));
            }
        }
        return found.stream();
    }

    private static boolean standsIn(List<String> some, List<String> all) {
        int matched = 0;
        for (String word : all) {
            matched += matched < some.size() && some.get(matched).equals(word) ? 1 : 0;
        }
        return matched == some.size();
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    private static List<String> words(String name) {
        // The usual words may follow a prefix without a break, as in s1matrix and s1barcodes.
        return Stream.of(name.split("[ _.-]|(?=(matrix|barcodes|features|genes|peaks)$)", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
