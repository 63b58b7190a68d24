package org.ngfa.experiments.internal.paper;

import static org.ngfa.io.report.internal.Words.say;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import org.ngfa.core.Series;

/** Writes a drawing as SVG, with its text as text. */
final class SvgFile {
    private SvgFile() {}

    static void write(Drawing drawing, OutputStream out) throws IOException {
        StringBuilder svg = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        svg.append(say(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$s\" height=\"%2$s\" viewBox=\"0 0 %1$s %2$s\"",
                number(drawing.width()), number(drawing.height())));
        svg.append(" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" stroke-linejoin=\"round\">\n");
        svg.append("<title>")
                .append(escaped(drawing.title()))
                .append("</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        drawing.shapes().forEach(shape -> svg.append(element(shape)).append('\n'));
        out.write(svg.append("</svg>\n").toString().getBytes(StandardCharsets.UTF_8));
    }

    private static String element(Drawing.Shape shape) {
        if (shape instanceof Drawing.Stroke stroke) {
            return say(
                    "<path d=\"%s\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%s\"%s/>",
                    path(stroke.points()),
                    stroke.colour(),
                    number(stroke.width()),
                    stroke.dashed() ? " stroke-dasharray=\"4 3\"" : "");
        }
        if (shape instanceof Drawing.Fill fill) {
            return say(
                    "<path d=\"%s\" fill=\"#%06x\"/>",
                    fill.polygons().stream().map(polygon -> path(polygon) + "z").collect(Collectors.joining()),
                    fill.colour());
        }
        Drawing.Text text = (Drawing.Text) shape;
        return say(
                "<text transform=\"translate(%s %s)%s\" y=\"%s\" text-anchor=\"%s\" font-size=\"%s\" fill=\"#%06x\">%s</text>",
                number(text.x()),
                number(text.y()),
                text.upright() ? " rotate(-90)" : "",
                number(0.35 * text.size()),
                text.anchor() == 0 ? "start" : text.anchor() == 1 ? "end" : "middle",
                number(text.size()),
                text.colour(),
                escaped(text.text()));
    }

    private static String path(Series points) {
        return points.stream().mapToObj(SvgFile::number).collect(Collectors.joining(" ", "M", ""));
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String escaped(String text) {
        return Typeface.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
