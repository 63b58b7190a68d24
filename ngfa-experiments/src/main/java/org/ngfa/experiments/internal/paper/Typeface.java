package org.ngfa.experiments.internal.paper;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/** The font of the figures: Liberation Sans, which PDFBox carries, and which has the widths of Helvetica and Arial. */
final class Typeface {
    /** PDFBox reads it lazily, so whoever uses it holds its lock. */
    static final TrueTypeFont FONT = load();

    private Typeface() {}

    /** Text for one line of a figure. XML forbids some characters, and a line break would be lost. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", " ");
    }

    /** The text as a PDF shows it, where a character that the font lacks is given by its code. */
    static String drawable(String text) {
        try {
            synchronized (FONT) {
                CmapLookup glyphs = FONT.getUnicodeCmapLookup();
                return printable(text)
                        .codePoints()
                        .mapToObj(code -> glyphs.getGlyphId(code) > 0 ? Character.toString(code) : Latex.byCode(code))
                        .collect(Collectors.joining());
            }
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    static double width(String text, double size) {
        try {
            synchronized (FONT) {
                double units = 0;
                for (int code : drawable(text).codePoints().toArray()) {
                    units += FONT.getAdvanceWidth(FONT.getUnicodeCmapLookup().getGlyphId(code));
                }
                return units * size / FONT.getUnitsPerEm();
            }
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** The width of the widest of these in ordinary text. */
    static double widest(Stream<String> texts) {
        return texts.mapToDouble(text -> width(text, Drawing.TEXT)).max().orElse(0);
    }

    /** The whole text in lines of at most this width. A line ends after a space, a hyphen or an underscore where it can. */
    static List<String> wrapped(String text, double most, double size) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.split("(?<=[ _-])", -1)) {
            for (String piece : width(word.strip(), size) <= most
                    ? List.of(word)
                    : word.codePoints().mapToObj(Character::toString).toList()) {
                if (!line.isEmpty() && width((line + piece).strip(), size) > most) {
                    lines.add(line.strip());
                    line = "";
                }
                line += piece;
            }
        }
        lines.add(line.strip());
        return lines;
    }

    private static TrueTypeFont load() {
        try (InputStream in = Objects.requireNonNull(
                PDDocument.class.getResourceAsStream("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"))) {
            TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
            font.setEnableGsub(false);
            return font;
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }
}
