package org.ngfa.experiments.internal.paper;

import static org.ngfa.io.report.internal.Words.say;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ngfa.io.report.internal.Table;

/** Text and tables as LaTeX that pdfLaTeX, XeLaTeX and LuaLaTeX all compile. */
final class Latex {
    /** Letters with accents that every font encoding has. */
    private static final Pattern ACCENTED = Pattern.compile(
            "[ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĎďĚěĞğŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž]");

    private static final String SMALL_GREEK = "αβγδεζηθικλμνξπρστυφχψω";
    private static final List<String> GREEK_NAMES = List.of(
            "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega"
                    .split(" ", -1));

    private static final Map<Character, String> SYMBOLS = Map.ofEntries(
            Map.entry('\\', "\\textbackslash{}"),
            Map.entry('~', "\\textasciitilde{}"),
            Map.entry('^', "\\textasciicircum{}"),
            Map.entry('<', "\\textless{}"),
            Map.entry('>', "\\textgreater{}"),
            Map.entry('|', "\\textbar{}"),
            Map.entry('"', "\\texttt{\\char34}"),
            Map.entry('`', "\\textasciigrave{}"),
            Map.entry('[', "{[}"),
            Map.entry('*', "{*}"),
            Map.entry('−', "$-$"),
            Map.entry('±', "$\\pm$"),
            Map.entry('×', "$\\times$"),
            Map.entry('²', "$^2$"),
            Map.entry('µ', "$\\mu$"),
            Map.entry('≥', "$\\geq$"),
            Map.entry('≤', "$\\leq$"),
            Map.entry('–', "\\textendash{}"),
            Map.entry('…', "\\ldots{}"),
            Map.entry('“', "``"),
            Map.entry('”', "''"),
            Map.entry('’', "'"));

    private Latex() {}

    /** Text that prints as it is, and runs no command. */
    static String escaped(String text) {
        return Normalizer.normalize(Typeface.printable(text), Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(Latex::escaped)
                .collect(Collectors.joining())
                .replaceAll("-(?=-)", "-{}");
    }

    /** A {@code tabular} with the rules of the package booktabs; the first row is the header. */
    static String tabular(List<List<Table.Cell>> rows) {
        String columns =
                rows.get(0).stream().map(cell -> cell.numeric() ? "r" : "l").collect(Collectors.joining());
        return "% Needs \\usepackage{booktabs}.\n\\begin{tabular}{" + columns + "}\n\\toprule\n" + row(rows.get(0))
                + "\\midrule\n" + rows.stream().skip(1).map(Latex::row).collect(Collectors.joining())
                + "\\bottomrule\n\\end{tabular}%\n";
    }

    /** What stands for a character that cannot be set. */
    static String byCode(int code) {
        return say("(U+%04X)", code);
    }

    private static String row(List<Table.Cell> cells) {

        return cells.stream()
                .map(cell -> cell.strong() ? "\\textbf{" + escaped(cell.text()) + "}" : escaped(cell.text()))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String escaped(int code) {
        String character = Character.toString(code);
        String symbol = character.length() == 1 ? SYMBOLS.get(character.charAt(0)) : null;
        if (symbol != null) {
            return symbol;
        }
        if (code < 127 || ACCENTED.matcher(character).matches()) {
            return "#$%&_{}".contains(character) ? "\\" + character : character;
        }
        if (SMALL_GREEK.contains(character)) {
            return "$\\" + GREEK_NAMES.get(SMALL_GREEK.indexOf(character)) + "$";
        }
        // pdfLaTeX stops at a character that it does not know; the other two engines leave it to the font.
        return "\\ifdefined\\Umathcode " + character + "\\else " + byCode(code) + "\\fi{}";
    }
}
