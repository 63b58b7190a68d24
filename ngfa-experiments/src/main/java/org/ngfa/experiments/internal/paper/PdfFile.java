package org.ngfa.experiments.internal.paper;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.util.Matrix;
import org.ngfa.core.Series;

/** Writes a drawing as a PDF of one page with its font inside, which LaTeX includes without a converter. */
final class PdfFile {
    private final PDPageContentStream page;
    private final PDFont font;

    private PdfFile(PDPageContentStream page, PDFont font) {
        this.page = page;
        this.font = font;
    }

    static void write(Drawing drawing, OutputStream out) throws IOException {
        synchronized (Typeface.FONT) {
            try (PDDocument document = new PDDocument()) {
                PDPage sheet = new PDPage(new PDRectangle((float) drawing.width(), (float) drawing.height()));
                document.addPage(sheet);
                // Otherwise the time would be, and the same figure would give other bytes.
                document.setDocumentId(0L);
                try (PDPageContentStream page = new PDPageContentStream(document, sheet)) {
                    page.transform(new Matrix(1, 0, 0, -1, 0, (float) drawing.height()));
                    page.setLineJoinStyle(1);
                    PdfFile file = new PdfFile(page, PDType0Font.load(document, Typeface.FONT, true));
                    for (Drawing.Shape shape : drawing.shapes()) {
                        file.draw(shape);
                    }
                }
                document.save(out, CompressParameters.NO_COMPRESSION);
            }
        }
    }

    private void draw(Drawing.Shape shape) throws IOException {
        if (shape instanceof Drawing.Stroke stroke) {
            page.setStrokingColor(colour(stroke.colour()));
            page.setLineWidth((float) stroke.width());
            page.setLineDashPattern(stroke.dashed() ? new float[] {4, 3} : new float[0], 0);
            trace(stroke.points());
            page.stroke();
        } else if (shape instanceof Drawing.Fill fill) {
            page.setNonStrokingColor(colour(fill.colour()));
            for (Series polygon : fill.polygons()) {
                trace(polygon);
                page.closePath();
            }
            page.fill();
        } else {
            show((Drawing.Text) shape);
        }
    }

    private void show(Drawing.Text text) throws IOException {
        float x = (float) text.x();
        float y = (float) text.y();
        page.setNonStrokingColor(colour(text.colour()));
        page.beginText();
        page.setFont(font, (float) text.size());
        page.setTextMatrix(text.upright() ? new Matrix(0, -1, -1, 0, x, y) : new Matrix(1, 0, 0, -1, x, y));
        page.newLineAtOffset(
                (float) (-text.anchor() * Typeface.width(text.text(), text.size())), (float) (-0.35 * text.size()));
        page.showText(Typeface.drawable(text.text()));
        page.endText();
    }

    private void trace(Series points) throws IOException {
        page.moveTo((float) points.get(0), (float) points.get(1));
        for (int i = 2; i < points.size(); i += 2) {
            page.lineTo((float) points.get(i), (float) points.get(i + 1));
        }
    }

    private static PDColor colour(int rgb) {
        return new PDColor(
                new float[] {(rgb >> 16) / 255f, (rgb >> 8 & 255) / 255f, (rgb & 255) / 255f}, PDDeviceRGB.INSTANCE);
    }
}
