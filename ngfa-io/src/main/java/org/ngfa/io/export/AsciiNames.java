package org.ngfa.io.export;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ngfa.io.internal.files.FileNames;

/** Turns names into unique names in ASCII, changing as few as possible. */
final class AsciiNames {
    private static final String GREEK = "GREEK (SMALL|CAPITAL) LETTER (FINAL )?";
    private static final Map<Integer, String> SPELT_OUT = Map.of(
            0xDF, "ss", 0xE6, "ae", 0xC6, "AE", 0x153, "oe", 0x152, "OE", 0x2212, "-", 0x2013, "-", 0x2014, "-", 0x2019,
            "'", 0x3BB, "lambda");

    private AsciiNames() {}

    /**
     * The names in turn. Where two would be the same, the later or the changed one gets {@code _2}, {@code _3} and so on.
     *
     * @param further what else must be done to a name once it is ASCII
     */
    static List<String> of(List<String> names, UnaryOperator<String> further) {
        return FileNames.unique(names, name -> further.apply(transliterate(name)), UnaryOperator.identity(), "_");
    }

    private static String transliterate(String name) {
        StringBuilder ascii = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKD).codePoints().forEach(point -> ascii.append(spell(point)));
        return ascii.isEmpty() ? "_" : ascii.toString();
    }

    private static String spell(int point) {
        if (point < 0x80) {
            return Character.isISOControl(point) ? "_" : Character.toString(point);
        }
        if (Character.getType(point) == Character.NON_SPACING_MARK) {
            return "";
        }
        String spelt = SPELT_OUT.get(point);
        if (spelt != null) {
            return spelt;
        }
        String title = String.valueOf(Character.getName(point));
        if (title.matches("LATIN (SMALL|CAPITAL) LETTER [A-Z] WITH .*")) {
            String letter = title.substring(title.indexOf(" WITH ") - 1, title.indexOf(" WITH "));
            return Character.isUpperCase(point) ? letter : letter.toLowerCase(Locale.ROOT);
        }
        if (title.matches(GREEK + "[A-Z]+")) {
            String letter = title.replaceFirst(GREEK, "").toLowerCase(Locale.ROOT);
            return Character.isUpperCase(point)
                    ? Character.toUpperCase(letter.charAt(0)) + letter.substring(1)
                    : letter;
        }
        return String.format(Locale.ROOT, "U%04X", point);
    }
}
