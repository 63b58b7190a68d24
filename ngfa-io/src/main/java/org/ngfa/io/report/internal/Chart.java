package org.ngfa.io.report.internal;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/**
 * What a chart shows. Each record goes into the page as JSON, where the painter of the same name in {@code scripts/}
 * draws it with D3. NaN stands for no value. A colour is a place in the palette, or {@link #GREY}.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
public sealed interface Chart {
    /** The colour of what is only there for comparison. */
    int GREY = -1;

    /** The line above the chart, which also names its saved file. */
    String title();

    /** The small print below the chart; may be empty. */
    String caption();

    /** The places to draw among so many: at most {@code most}, evenly spaced from the first to the last. */
    static IntStream spaced(int size, int most) {
        return size <= most
                ? IntStream.range(0, size)
                : IntStream.range(0, most).map(i -> (int) (i * (size - 1L) / (most - 1)));
    }

    /**
     * A coloured grid of at least one cell.
     *
     * @param columns the columns' names, or none for a strip without names and numbers
     * @param marked 1 where a cell gets a dot; null if none does
     * @param details further text for hovering over each cell, row by row; or none
     */
    record Heatmap(
            String title,
            String caption,
            List<String> rows,
            String columnTitle,
            List<String> columns,
            Matrix values,
            Shade shade,
            String legend,
            @Nullable Matrix marked,
            List<String> details)
            implements Chart {
        /** What the values are, which decides their colours. */
        public enum Shade {
            /** Shares, from 0 to the largest. */
            SHARE,
            /** Shares, from 0 to 1. */
            COVERAGE,
            /** From -1 to 1. */
            CORRELATION
        }
    }

    /**
     * A row for each factor: its share of each view, and beside them its stability.
     *
     * @param shares factor × view
     * @param marked 1 where the factor belongs to the view
     * @param largest the share that gets the darkest colour
     * @param stabilities from 0 to 1; none if they were not measured
     * @param reproducible for each factor, whether its bar is coloured
     */
    record FactorGrid(
            String title,
            String caption,
            List<String> factors,
            List<String> views,
            Matrix shares,
            Matrix marked,
            double largest,
            Series stabilities,
            List<Boolean> reproducible)
            implements Chart {}

    /**
     * Named values, one a line.
     *
     * @param origin where bars start, and a dashed line stands
     * @param noteTitles the headings of the columns of text to the right
     */
    record Bars(
            String title,
            String caption,
            String axis,
            Mark mark,
            double origin,
            List<String> noteTitles,
            List<Bar> bars)
            implements Chart {
        /** How a value is drawn. */
        public enum Mark {
            BARS,
            DOTS
        }

        /** A value, with a whisker from {@code low} to {@code high} unless those are NaN. */
        public record Bar(String label, double value, double low, double high, int colour, List<String> notes) {
            /** A value with a whisker of {@code reach} to either side. */
            public static Bar around(String label, double value, double reach, int colour, String... notes) {
                return new Bar(label, value, value - reach, value + reach, colour, List.of(notes));
            }
        }
    }

    /**
     * A critical-difference diagram: methods on an axis of mean ranks, the best first.
     *
     * @param ties the first and last place of each run of methods that a bar joins, since no test tells them apart
     */
    record Ranks(
            String title,
            String caption,
            List<String> methods,
            List<Integer> colours,
            Series ranks,
            List<List<Integer>> ties)
            implements Chart {}

    /** Lines over one pair of axes. Lines of one label share an entry in the legend, where a click hides them. */
    record Lines(String title, String caption, String horizontal, String vertical, Style style, List<Line> lines)
            implements Chart {
        /** What the points of a line are. */
        public enum Style {
            /** Iterations. */
            STEPS,
            /** Moments in time. */
            TIMES,
            /** A few measurements, each drawn with its whisker. */
            MEANS,
            /** A curve on linear axes, without marks. */
            CURVE,
            /** Points on linear axes, each with its whisker. A grey line has no marks. */
            POINTS
        }

        /** One line; {@code spread} has the reach of each point's whisker, or is empty. */
        public record Line(String label, int colour, Series x, Series y, Series spread) {}
    }

    /**
     * A factor over time: its shared course on a grid, with a 95% band, and the samples' scores at their times.
     *
     * @param groups each group's own course on the grid
     */
    record Course(
            String title,
            String caption,
            String horizontal,
            Series grid,
            Series mean,
            Series sd,
            Matrix groups,
            Series times,
            Series scores)
            implements Chart {}

    /**
     * A factor in a plane.
     *
     * @param axes the names of the horizontal and the vertical axis
     * @param edges left, right, bottom and top
     * @param values the tiles' scores, the top row first
     */
    record ScoreMap(String title, String caption, List<String> axes, Series edges, Matrix values) implements Chart {}

    /**
     * The page's {@link Samples} as points. The axes and the colour are places among its variables, or {@link #NONE}.
     *
     * @param adjustable whether the reader gets menus to change them
     */
    record Scatter(String title, String caption, int horizontal, int vertical, int colour, boolean adjustable)
            implements Chart {
        /** No variable. */
        public static final int NONE = -1;
    }

    /** The samples that scatter charts draw: all of them, or a choice. */
    record Samples(List<String> names, List<Variable> variables, boolean complete) {
        /** A number for each sample, or, where there are levels, a place among them. */
        public record Variable(String name, List<String> levels, Series values) {}
    }

    /**
     * Kaplan–Meier curves, with the numbers at risk below them.
     *
     * @param ticks the times of the horizontal axis, from 0 to its end
     */
    record Survival(String title, String caption, String horizontal, Series ticks, List<Group> groups)
            implements Chart {
        /** One curve, with the share just after each time, whether any were censored then, and how many are at risk at each tick. */
        public record Group(String label, int colour, Series times, Series shares, Series censored, Series atRisk) {}
    }

    /** Rows of grey images, on the scale of the first row. */
    record Images(String title, String caption, List<String> labels, List<Row> rows) implements Chart {
        /** An image for each label. */
        public record Row(String label, List<Matrix> images) {}
    }

    /** Feature × factor matrices side by side, on the scale of the first, with the views stacked. */
    record Loadings(String title, String caption, List<String> views, List<Integer> viewRows, List<Panel> panels)
            implements Chart {
        /** One matrix. */
        public record Panel(String label, Matrix values) {}
    }
}
