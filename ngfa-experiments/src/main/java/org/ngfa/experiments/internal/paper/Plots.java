package org.ngfa.experiments.internal.paper;

import static org.ngfa.io.report.internal.Words.say;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Chart.Bars.Bar;
import org.ngfa.io.report.internal.Chart.Lines.Line;
import org.ngfa.io.report.internal.Words;

/** Draws bars, lines and ranks. No name is cut: the sheet grows to hold it. */
final class Plots {
    private static final double ROW = 19;
    private static final double HEIGHT = 220;

    private Plots() {}

    static Drawing bars(Chart.Bars chart) {
        double left = Typeface.widest(chart.bars().stream().map(Bar::label)) + 12;
        double[] notes = IntStream.range(0, chart.noteTitles().size())
                .mapToDouble(i -> Typeface.widest(
                                chart.bars().stream().map(bar -> bar.notes().get(i)))
                        + 10)
                .toArray();
        double noted = Arrays.stream(notes).sum() + 10;
        Drawing sheet = new Drawing(chart.title(), Math.max(Drawing.WIDTH, left + 200 + noted));
        DoubleStream values = chart.bars().stream()
                .flatMapToDouble(bar -> DoubleStream.of(bar.value(), bar.low(), bar.high(), chart.origin()));
        Scale x = Scale.covering(values, false).between(left, sheet.width() - noted);
        double bottom = sheet.top() + ROW * chart.bars().size() + 4;
        double end = x.drawAcross(sheet, sheet.top(), bottom, chart.axis());
        for (int row = 0; row < chart.bars().size(); row++) {
            Bar bar = chart.bars().get(row);
            double y = sheet.top() + ROW * (row + 0.6);
            sheet.text(bar.label(), left - 8, y, 1);
            draw(sheet, chart, bar, x, y);
            for (int i = 0; i < notes.length; i++) {
                sheet.text(
                        bar.notes().get(i),
                        x.to() + 8 + Arrays.stream(notes, 0, i + 1).sum(),
                        y,
                        1);
            }
        }
        sheet.add(new Drawing.Stroke(
                Series.of(x.at(chart.origin()), sheet.top(), x.at(chart.origin()), bottom), Drawing.SOFT, 1, true));
        return sheet.endingAt(end);
    }

    static Drawing lines(Chart.Lines chart) {
        Map<String, Integer> legend = new LinkedHashMap<>();
        chart.lines().forEach(line -> legend.putIfAbsent(line.label(), line.colour()));
        Drawing sheet =
                new Drawing(chart.title(), Math.max(Drawing.WIDTH, Typeface.widest(legend.keySet().stream()) + 60));
        double bottom = sheet.top() + HEIGHT;
        DoubleStream heights = chart.lines().stream()
                .flatMapToDouble(line -> IntStream.range(0, line.y().size())
                        .boxed()
                        .flatMapToDouble(i -> DoubleStream.of(
                                line.y().get(i) - reach(line, i), line.y().get(i) + reach(line, i))));
        Scale y = Scale.covering(heights, false).between(bottom, sheet.top());
        List<String> title = Typeface.wrapped(chart.vertical(), HEIGHT, Drawing.TEXT);
        double left =
                15 * title.size() + 12 + Typeface.widest(y.ticks(5).stream().map(Scale.Tick::text));
        Scale x = Scale.covering(chart.lines().stream().flatMapToDouble(line -> line.x().stream()), true)
                .between(left, sheet.width() - 16);
        for (int i = 0; i < title.size(); i++) {
            sheet.add(new Drawing.Text(
                    title.get(i), 9 + 15 * i, bottom - HEIGHT / 2, 0.5, Drawing.TEXT, Drawing.INK, true));
        }
        for (Scale.Tick tick : y.ticks(5)) {
            sheet.line(Drawing.GRID, 1, left, y.at(tick.value()), x.to(), y.at(tick.value()));
            sheet.smallText(tick.text(), left - 6, y.at(tick.value()), 1);
        }
        double end = x.drawAcross(sheet, sheet.top(), bottom, chart.horizontal());
        sheet.line(Drawing.GREY, 1, left, sheet.top(), left, bottom);
        boolean means = chart.style() == Chart.Lines.Style.MEANS;
        int count = chart.lines().size();
        for (int i = count - 1; i >= 0; i--) {
            // Means are set slightly apart, so that their whiskers do not hide each other. The first line lies on top.
            double shift = means ? Math.min(3, 24.0 / count) * (i - (count - 1) / 2.0) : 0;
            draw(sheet, chart.lines().get(i), x.between(x.from() + shift, x.to() + shift), y, means);
        }
        return sheet.endingAt(legend(sheet, legend, end + 6));
    }

    static Drawing ranks(Chart.Ranks chart) {
        int count = chart.methods().size();
        List<String> names = IntStream.range(0, count)
                .mapToObj(i -> say(
                        "%s (%s)",
                        chart.methods().get(i), Words.fixed(chart.ranks().get(i), 2)))
                .toList();
        double left = Typeface.widest(names.stream()) + 10;
        Drawing sheet = new Drawing(chart.title(), Math.max(Drawing.WIDTH, left + 260));
        Scale x = new Scale(1, count, false, left + 12, sheet.width() - 14);
        double axis = sheet.top() + 20;
        double first = axis + 22 + 8 * chart.ties().size();
        sheet.line(Drawing.SOFT, 1, x.from(), axis, x.to(), axis);
        for (int rank = 1; rank <= count; rank += 1 + count / 12) {
            sheet.line(Drawing.SOFT, 1, x.at(rank), axis - 4, x.at(rank), axis);
            sheet.smallText(Integer.toString(rank), x.at(rank), axis - 13, 0.5);
        }
        for (int i = 0; i < count; i++) {
            double at = x.at(chart.ranks().get(i));
            sheet.line(
                    Drawing.colour(chart.colours().get(i)), 1.4, at, axis, at, first + ROW * i, left, first + ROW * i);
            sheet.text(names.get(i), left - 6, first + ROW * i, 1);
        }
        for (int i = 0; i < chart.ties().size(); i++) {
            List<Integer> tie = chart.ties().get(i);
            double y = axis + 10 + 8 * i;
            sheet.line(
                    Drawing.INK,
                    3.5,
                    x.at(chart.ranks().get(tie.get(0))) - 4,
                    y,
                    x.at(chart.ranks().get(tie.get(1))) + 4,
                    y);
        }
        return sheet.endingAt(first + ROW * count);
    }

    private static void draw(Drawing sheet, Chart.Bars chart, Bar bar, Scale x, double y) {
        boolean dots = chart.mark() == Chart.Bars.Mark.DOTS;
        if (dots) {
            sheet.mark(x.at(bar.value()), y, bar.colour());
        } else {
            sheet.box(
                    x.at(chart.origin()),
                    y - 7,
                    x.at(bar.value()) - x.at(chart.origin()),
                    14,
                    Drawing.colour(bar.colour()));
        }
        if (Double.isFinite(bar.low())) {
            double low = x.at(bar.low());
            double high = x.at(bar.high());
            sheet.line(
                    dots ? Drawing.colour(bar.colour()) : Drawing.INK,
                    dots ? 1.6 : 1,
                    low,
                    y - 3,
                    low,
                    y + 3,
                    low,
                    y,
                    high,
                    y,
                    high,
                    y - 3,
                    high,
                    y + 3);
        }
    }

    private static void draw(Drawing sheet, Line line, Scale x, Scale y, boolean marksAll) {
        int[] points =
                Vectors.where(line.x().size(), i -> Double.isFinite(line.y().get(i)));
        int colour = Drawing.colour(line.colour());
        if (points.length > 1) {
            Series path = Series.generate(
                    2 * points.length,
                    i -> i % 2 == 0
                            ? x.at(line.x().get(points[i / 2]))
                            : y.at(line.y().get(points[i / 2])));
            sheet.add(new Drawing.Stroke(path, colour, marksAll ? 1.6 : 1.1, Drawing.isDashed(line.colour())));
        }
        for (int i : marksAll ? points : Arrays.copyOfRange(points, Math.max(0, points.length - 1), points.length)) {
            double at = x.at(line.x().get(i));
            double value = line.y().get(i);
            sheet.line(colour, 1, at, y.at(value - reach(line, i)), at, y.at(value + reach(line, i)));
            sheet.mark(at, y.at(value), line.colour());
        }
    }

    private static double reach(Line line, int point) {
        return point < line.spread().size() && Double.isFinite(line.spread().get(point))
                ? line.spread().get(point)
                : 0;
    }

    /** Returns the height below it. */
    private static double legend(Drawing sheet, Map<String, Integer> colours, double top) {
        double x = 30;
        double y = top;
        for (Map.Entry<String, Integer> entry : colours.entrySet()) {
            double across = Typeface.width(entry.getKey(), Drawing.TEXT) + 12;
            if (x + across > sheet.width()) {
                x = 30;
                y += ROW;
            }
            sheet.mark(x, y, entry.getValue());
            sheet.text(entry.getKey(), x + 10, y, 0);
            x += across + 20;
        }
        return y + 12;
    }
}
