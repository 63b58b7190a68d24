package org.ngfa.experiments.internal.paper;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.io.report.internal.Chart;

/** Draws matrices as grids of coloured cells: loadings, and images. */
final class Rasters {
    private static final List<Integer> BLUE_TO_RED = List.of(0x2166ac, 0x92c5de, 0xffffff, 0xf4a582, 0xb2182b);
    private static final List<Integer> BLACK_TO_WHITE = List.of(0x000000, 0xffffff);
    private static final int SHADES = 32;
    private static final int PANELS_IN_A_LINE = 7;
    private static final double PANEL_HEIGHT = 300;

    /** Colours from {@code low} to {@code high}, through evenly spaced stops. */
    private record Shading(double low, double high, List<Integer> stops) {
        int colour(double value) {
            double share = high > low ? Math.max(0, Math.min(1, (value - low) / (high - low))) : 0.5;
            double place = Math.rint(share * SHADES) / SHADES * (stops.size() - 1);
            int below = Math.min((int) place, stops.size() - 2);
            int colour = 0;
            for (int shift = 0; shift < 24; shift += 8) {
                int from = stops.get(below) >> shift & 255;
                int to = stops.get(below + 1) >> shift & 255;
                colour |= (int) Math.round(from + (to - from) * (place - below)) << shift;
            }
            return Double.isNaN(value) ? Drawing.GREY : colour;
        }
    }

    private Rasters() {}

    static Drawing loadings(Chart.Loadings chart) {
        double left = Typeface.widest(chart.views().stream()) + 10;
        int inALine = Math.min(chart.panels().size(), PANELS_IN_A_LINE);
        double step = Math.max(84, Math.min(160, (Drawing.WIDTH - left) / inALine));
        Drawing sheet = new Drawing(chart.title(), Math.max(Drawing.WIDTH, left + step * inALine));
        // A few huge loadings must not wash out the rest.
        double[] sizes = cells(List.of(chart.panels().get(0).values()))
                .map(Math::abs)
                .filter(size -> size > 0)
                .toArray();
        double reach = sizes.length == 0 ? 1 : StatUtils.percentile(sizes, 95);
        Shading shading = new Shading(-reach, reach, BLUE_TO_RED);
        double heading = 15
                * chart.panels().stream()
                        .mapToInt(panel -> Typeface.wrapped(panel.label(), step - 4, Drawing.TEXT)
                                .size())
                        .max()
                        .orElse(1);
        double top = 0;
        for (int i = 0; i < chart.panels().size(); i++) {
            Matrix values = chart.panels().get(i).values();
            int line = i / inALine;
            double x = left + step * (i % inALine);
            double centre = x + (step - 10) / 2;
            top = sheet.top() + heading + line * (PANEL_HEIGHT + heading + 28);
            sheet.paragraph(chart.panels().get(i).label(), centre, top - heading + 5, step - 4);
            paint(sheet, values, shading, x, top, step - 10, PANEL_HEIGHT);
            sheet.smallText(count(values.columns(), "factor"), centre, top + PANEL_HEIGHT + 11, 0.5);
            partViews(sheet, chart, x, top, step - 10, i % inALine == 0);
        }
        return sheet.endingAt(ramp(sheet, shading, left, top + PANEL_HEIGHT + 28));
    }

    static Drawing images(Chart.Images chart) {
        double left = Typeface.widest(chart.rows().stream().map(Chart.Images.Row::label)) + 10;
        double step = Math.max(
                50, Math.min(90, (Drawing.WIDTH - left) / chart.labels().size()));
        Drawing sheet = new Drawing(
                chart.title(),
                Math.max(Drawing.WIDTH, left + step * chart.labels().size()));
        List<Matrix> presented = chart.rows().get(0).images();
        DoubleSummaryStatistics range =
                cells(presented).filter(Double::isFinite).summaryStatistics();
        Shading shading = new Shading(range.getMin(), range.getMax(), BLACK_TO_WHITE);
        double height = (step - 6)
                * Math.min(
                        2, (double) presented.get(0).rows() / presented.get(0).columns());
        double y = IntStream.range(0, chart.labels().size())
                        .mapToDouble(i -> sheet.paragraph(
                                chart.labels().get(i), left + step * (i + 0.5) - 3, sheet.top() + 5, step - 2))
                        .max()
                        .orElseThrow()
                - 4;
        for (Chart.Images.Row row : chart.rows()) {
            sheet.text(row.label(), left - 8, y + height / 2, 1);
            for (int i = 0; i < row.images().size(); i++) {
                paint(sheet, row.images().get(i), shading, left + step * i, y, step - 6, height);
            }
            y += height + 6;
        }
        return sheet.endingAt(ramp(sheet, shading, left, y + 4));
    }

    private static void partViews(
            Drawing sheet, Chart.Loadings chart, double left, double top, double across, boolean named) {
        double rowHeight = PANEL_HEIGHT
                / chart.viewRows().stream().mapToInt(Integer::intValue).sum();
        double y = top;
        for (int view = 0; view < chart.views().size(); view++) {
            double height = rowHeight * chart.viewRows().get(view);
            if (view > 0) {
                sheet.line(Drawing.SOFT, 0.8, left, y, left + across, y);
            }
            if (named) {
                sheet.text(chart.views().get(view), left - 8, y + height / 2, 1);
            }
            y += height;
        }
    }

    /** White cells are left out, and the others overlap a little, so that a viewer shows no seams between them. */
    private static void paint(
            Drawing sheet, Matrix values, Shading shading, double left, double top, double across, double down) {
        Map<Integer, List<Series>> byColour = new TreeMap<>();
        double width = across / values.columns();
        double height = down / values.rows();
        double overlap = Math.min(0.15, Math.min(width, height) / 20);
        for (int row = 0; row < values.rows(); row++) {
            for (int column = 0; column < values.columns(); column++) {
                byColour.computeIfAbsent(shading.colour(values.get(row, column)), first -> new ArrayList<>())
                        .add(Drawing.rectangle(
                                left + width * column, top + height * row, width + overlap, height + overlap));
            }
        }
        byColour.remove(0xffffff);
        byColour.forEach((colour, cells) -> sheet.add(new Drawing.Fill(cells, colour)));
        sheet.line(
                Drawing.GREY,
                0.8,
                left,
                top,
                left + across,
                top,
                left + across,
                top + down,
                left,
                top + down,
                left,
                top);
    }

    /** Draws the legend of the colours, and returns the height below it. */
    private static double ramp(Drawing sheet, Shading shading, double left, double top) {
        paint(
                sheet,
                Matrix.generate(
                        1, SHADES + 1, (row, i) -> shading.low() + (shading.high() - shading.low()) * i / SHADES),
                shading,
                left,
                top,
                140,
                9);
        sheet.smallText(number(shading.low()), left, top + 19, 0);
        sheet.smallText(number(shading.high()), left + 140, top + 19, 1);
        return top + 30;
    }

    private static DoubleStream cells(List<Matrix> matrices) {
        return matrices.stream()
                .flatMap(matrix -> Arrays.stream(matrix.toArray()))
                .flatMapToDouble(Arrays::stream);
    }
}
