package org.ngfa.core.sets;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ngfa.core.internal.data.text.Spelling;

/** How many of a view's features are in any set and, where few are, why the names may differ. */
final class Coverage {
    private static final double FEW = 0.2;

    /** The first that would match many more names is the likely cause, so the narrower come first. */
    private static final List<Difference> DIFFERENCES = List.of(
            new Difference("letter case, as between mouse and human genes", Coverage::upper),
            new Difference("a version suffix, such as '.12'", name -> name.replaceFirst("\\.\\d+$", "")),
            new Difference("punctuation", name -> upper(name).replaceAll("[^A-Z0-9]", "")),
            new Difference("a prefix", name -> upper(name).replaceFirst("^.*[_|:; ]|^X(?=\\d)", "")),
            new Difference("a suffix", name -> upper(name).replaceFirst("[_|:;. ].*$", "")));

    private static final List<Identifiers> IDENTIFIERS = List.of(
            new Identifiers("Ensembl identifiers", Pattern.compile("ENS[A-Z]*\\d{6,}(\\.\\d+)?")),
            new Identifiers("numbers, such as Entrez identifiers", Pattern.compile("\\d+")),
            new Identifiers("RefSeq identifiers", Pattern.compile("[NX][MRP]_\\d+(\\.\\d+)?")),
            new Identifiers("probes of an array", Pattern.compile(".*_at|ILMN_\\d+|A_\\d+_P\\d+|cg\\d{8}")),
            new Identifiers(
                    "UniProt accessions",
                    Pattern.compile("([OPQ]\\d[A-Z\\d]{3}\\d|[A-Z]\\d([A-Z][A-Z\\d]{2}\\d){1,2})([-;].*)?")));

    private final String view;
    private final List<String> features;
    private final Set<String> members = new LinkedHashSet<>();
    private final long covered;
    private final long coveredLoosely;

    private record Difference(String name, UnaryOperator<String> removed) {}

    private record Identifiers(String name, Pattern form) {}

    Coverage(FeatureSets sets, String view, List<String> features) {
        this.view = view;
        this.features = features;
        sets.names().forEach(set -> members.addAll(sets.members(set)));
        Set<String> keys = members.stream().flatMap(sets::keys).collect(Collectors.toSet());
        this.covered = features.stream()
                .filter(feature -> sets.keys(feature).anyMatch(keys::contains))
                .count();
        FeatureSets loose = sets.loosely();
        Set<String> looseKeys = members.stream().flatMap(loose::keys).collect(Collectors.toSet());
        this.coveredLoosely = features.stream()
                .filter(feature -> loose.keys(feature).anyMatch(looseKeys::contains))
                .count();
    }

    /** A few small sets cannot cover a wide view, so the share is taken of the shorter list. */
    boolean isPoor() {
        return covered < FEW * Math.min(features.size(), members.size());
    }

    String count() {
        return "The sets cover " + covered + " of the " + Spelling.count(features.size(), "feature") + " of view '"
                + view + "'.";
    }

    String sentence() {
        if (!isPoor()) {
            return count();
        }
        return count() + " The view has " + Spelling.some(features) + ", and the sets have "
                + Spelling.some(List.copyOf(members)) + "."
                + cause().map(cause -> " " + cause).orElse("")
                + (coveredLoosely > 2 * covered ? " With --match-features loose, " + coveredLoosely + " match." : "");
    }

    /** Why the names differ, if that can be told. */
    Optional<String> cause() {
        for (Difference difference : DIFFERENCES) {
            long matched = matched(difference.removed());
            if (matched >= 2 * covered + 1 && matched >= FEW / 2 * Math.min(features.size(), members.size())) {
                return Optional.of(
                        "The names differ in " + difference.name() + ": but for that, " + matched + " would match.");
            }
        }
        Optional<String> ofView = kindOf(features);
        Optional<String> ofSets = kindOf(List.copyOf(members));
        if (ofView.equals(ofSets)) {
            return Optional.empty();
        }
        return Optional.of("The view's names are " + ofView.orElse("symbols or words") + ", and the sets' are "
                + ofSets.orElse("symbols or words")
                + ". Use sets with the view's kind of name, or translate the names.");
    }

    private long matched(UnaryOperator<String> simplified) {
        Set<String> known = members.stream().map(simplified).collect(Collectors.toSet());
        return features.stream()
                .map(simplified)
                .filter(name -> !name.isEmpty() && known.contains(name))
                .count();
    }

    private static Optional<String> kindOf(List<String> names) {
        return IDENTIFIERS.stream()
                .filter(kind -> 2
                                * names.stream()
                                        .filter(kind.form().asMatchPredicate())
                                        .count()
                        > names.size())
                .map(Identifiers::name)
                .findFirst();
    }

    private static String upper(String name) {
        return name.toUpperCase(Locale.ROOT);
    }
}
