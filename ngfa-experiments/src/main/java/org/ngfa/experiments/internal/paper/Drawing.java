package org.ngfa.experiments.internal.paper;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.Series;

/** Lines, areas and text on a white sheet, in points from its top left corner. It is written as SVG and as PDF. */
final class Drawing {
    static final int INK = 0x1c2733;
    static final int SOFT = 0x566372;
    static final int GRID = 0xe6eaee;
    static final int GREY = 0xa9b2bb;

    /** The size of ordinary text. */
    static final double TEXT = 12;

    /** The usual width, which is that of a page's text. */
    static final double WIDTH = 480;

    private static final double TITLE = 13.5;

    /** Okabe and Ito's palette without its yellow, as on the report's page. */
    private static final List<Integer> PALETTE =
            List.of(0x0072b2, 0xd55e00, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0x000000);

    private final String title;
    private final double width;
    private final double top;
    private final List<Shape> shapes = new ArrayList<>();
    private double height;

    sealed interface Shape {}

    /** A line through points, given as x, y, x, y and so on. */
    record Stroke(Series points, int colour, double width, boolean dashed) implements Shape {}

    /** Filled polygons of one colour, each given as the points of a {@link Stroke} are. */
    record Fill(List<Series> polygons, int colour) implements Shape {}

    /**
     * One line of text, with its middle at the height {@code y}.
     *
     * @param anchor the share of its width that lies before {@code x}: 0, 0.5 or 1
     * @param upright whether it is turned to read upwards
     */
    record Text(String text, double x, double y, double anchor, double size, int colour, boolean upright)
            implements Shape {}

    /** A sheet with its whole title at the top, in as many lines as that takes. */
    Drawing(String title, double width) {
        this.title = title;
        this.width = width;
        List<String> lines = Typeface.wrapped(title, width - 4, TITLE);
        for (int i = 0; i < lines.size(); i++) {
            add(new Text(lines.get(i), 2, 11 + 17 * i, 0, TITLE, INK, false));
        }
        this.top = 13 + 17 * lines.size();
    }

    /** The colour at a place in the palette, or grey for {@link Chart#GREY}. */
    static int colour(int place) {
        return place < 0 ? GREY : PALETTE.get(place % PALETTE.size());
    }

    /** Colours come round again after seven methods, so the next seven are dashed. */
    static boolean isDashed(int place) {
        return place / PALETTE.size() % 2 == 1;
    }

    void add(Shape shape) {
        shapes.add(shape);
    }

    void line(int colour, double thickness, double... points) {
        add(new Stroke(Series.of(points), colour, thickness, false));
    }

    void box(double left, double upper, double across, double down, int colour) {
        add(new Fill(List.of(rectangle(left, upper, across, down)), colour));
    }

    static Series rectangle(double left, double upper, double across, double down) {
        return Series.of(left, upper, left + across, upper, left + across, upper + down, left, upper + down);
    }

    /** A method's mark. Each has a shape of its own, so that the figure can be printed in grey. */
    void mark(double x, double y, int place) {
        int shape = Math.max(place, 0) % 5;
        int corners = List.of(16, 3, 4, 4, 3).get(shape);
        double turn = List.of(0.0, -0.25, 0.125, 0.0, 0.25).get(shape);
        double radius = corners > 4 ? 3.6 : 4.6;
        add(new Fill(
                List.of(Series.generate(2 * corners, i -> {
                    int corner = i / 2;
                    double angle = 2 * Math.PI * (turn + (double) corner / corners);
                    return i % 2 == 0 ? x + radius * Math.cos(angle) : y + radius * Math.sin(angle);
                })),
                colour(place)));
    }

    void text(String text, double x, double y, double anchor) {
        add(new Text(text, x, y, anchor, TEXT, INK, false));
    }

    void smallText(String text, double x, double y, double anchor) {
        add(new Text(text, x, y, anchor, TEXT - 1, SOFT, false));
    }

    /** Writes centred text in lines of at most this width, from {@code y} down, and returns the height below it. */
    double paragraph(String text, double centre, double y, double across) {
        double next = y;
        for (String line : Typeface.wrapped(text, across, TEXT)) {
            text(line, centre, next, 0.5);
            next += 15;
        }
        return next;
    }

    /** Ends the sheet at this height. */
    Drawing endingAt(double bottom) {
        height = bottom;
        return this;
    }

    String title() {
        return title;
    }

    /** Where the space below the title begins. */
    double top() {
        return top;
    }

    double width() {
        return width;
    }

    double height() {
        return height;
    }

    List<Shape> shapes() {
        return shapes;
    }
}
