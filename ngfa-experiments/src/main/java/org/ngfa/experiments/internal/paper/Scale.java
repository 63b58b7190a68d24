package org.ngfa.experiments.internal.paper;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ngfa.io.report.internal.Words;

/** An axis that covers some values with a margin, and has round ticks. */
record Scale(double low, double high, boolean logarithmic, double from, double to) {
    record Tick(double value, String text) {}

    /** Values that are not finite are left out. */
    static Scale covering(DoubleStream values, boolean mayBeLogarithmic) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double least = range.getCount() == 0 ? 0 : range.getMin();
        double most = range.getCount() == 0 ? 1 : range.getMax();
        if (mayBeLogarithmic && least > 0 && most > 20 * least) {
            return new Scale(least / 1.2, most * 1.2, true, 0, 1);
        }
        double size = Math.max(Math.abs(least), Math.abs(most));
        double margin = 0.05 * (most - least > 1e-9 * size ? most - least : size > 0 ? size : 20);
        return new Scale(least - margin, most + margin, false, 0, 1);
    }

    /** This scale, laid between two places on the sheet. */
    Scale between(double start, double end) {
        return new Scale(low, high, logarithmic, start, end);
    }

    double at(double value) {
        return from
                + (to - from)
                        * (logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
    }

    /** About so many ticks, at 1, 2 or 5 times a power of ten. */
    List<Tick> ticks(int count) {
        if (logarithmic) {
            List<Integer> digits = high / low > 1000 ? List.of(1) : List.of(1, 3);
            return IntStream.rangeClosed(power(low), power(high))
                    .boxed()
                    .flatMap(power -> digits.stream()
                            .map(digit -> tick(BigDecimal.valueOf(digit).scaleByPowerOfTen(power))))
                    .filter(tick -> tick.value() >= low && tick.value() <= high)
                    .toList();
        }
        double rough = (high - low) / count;
        double leading = rough / Math.pow(10, power(rough));
        BigDecimal step = BigDecimal.valueOf(leading > 7 ? 10 : leading > 3.2 ? 5 : leading > 1.4 ? 2 : 1)
                .scaleByPowerOfTen(power(rough))
                .stripTrailingZeros();
        return LongStream.rangeClosed(
                        (long) Math.ceil(low / step.doubleValue()), (long) Math.floor(high / step.doubleValue()))
                .mapToObj(i -> tick(step.multiply(BigDecimal.valueOf(i))))
                .toList();
    }

    /** Draws it along the bottom of a plot, with grid lines and its title, and returns the height below that. */
    double drawAcross(Drawing sheet, double top, double bottom, String title) {
        double room = 1.4 * Typeface.widest(ticks(5).stream().map(Tick::text)) + 16;
        for (Tick tick : ticks((int) Math.max(2, Math.min(5, (to - from) / room)))) {
            sheet.line(Drawing.GRID, 1, at(tick.value()), top, at(tick.value()), bottom);
            sheet.smallText(tick.text(), at(tick.value()), bottom + 12, 0.5);
        }
        sheet.line(Drawing.GREY, 1, from, bottom, to, bottom);
        return sheet.paragraph(title, (from + to) / 2, bottom + 30, to - from + 16);
    }

    private static Tick tick(BigDecimal value) {
        double size = Math.abs(value.doubleValue());
        String text = size == 0
                ? "0"
                : size < 1e-4 || size >= 1e10
                        ? value.stripTrailingZeros().toString()
                        : Words.fixed(value.doubleValue(), Math.max(0, value.scale()));
        return new Tick(value.doubleValue(), text);
    }

    private static int power(double value) {
        return (int) Math.floor(Math.log10(value));
    }
}
