package sparc.sim.plot;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One thing drawn in a figure.
 *
 * @param label empty to leave it out of the legend
 * @param hue which of the palette's colours and markers, or {@link #GREY}
 * @param points a y of NaN breaks the line
 */
record Series(String label, Style style, int hue, List<Point> points) {
    static final int GREY = -1;

    enum Style {
        LINE,
        MARKED_LINE,
        DASHED,
        MARKED_DASHED,
        DOTTED,
        THIN,
        MARKS,
        /** Hollow triangles that point down. */
        UPPER_BOUNDS,
        BARS
    }

    record Point(double x, double y) {}

    /** The points at 0, 1, … count − 1. */
    static List<Point> points(int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Point(x.applyAsDouble(i), y.applyAsDouble(i)))
                .toList();
    }

    /** A vertical stroke, after which the line breaks. */
    static Stream<Point> upright(double x, double from, double to) {
        return Stream.of(new Point(x, from), new Point(x, to), new Point(x, Double.NaN));
    }
}
