package sparc.sim.plot;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * An axis, whose ends are NaN if they should follow the data.
 *
 * @param categories names for the positions 0, 1, …, if it is not a numeric axis
 */
record Axis(String title, double from, double to, boolean logarithmic, List<String> categories) {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    static Axis linear(String title) {
        return linear(title, Double.NaN, Double.NaN);
    }

    static Axis linear(String title, double from, double to) {
        return new Axis(title, from, to, false, List.of());
    }

    /** Whole decades, from under the least value up to 1. */
    static Axis ofRates(String title, DoubleStream values) {
        double least = values.filter(value -> value > 0).min().orElse(1);
        return new Axis(title, Math.pow(10, Math.min(-2, Math.floor(Math.log10(least)))), 1, true, List.of());
    }

    static Axis of(String title, List<String> categories) {
        return new Axis(title, -0.5, categories.size() - 0.5, false, categories);
    }

    /** The labels of a logarithmic axis or of categories, by position. A plain axis leaves them to the painter. */
    Map<Double, String> labels() {
        Map<Double, String> labels = new TreeMap<>();
        categories.forEach(name -> labels.put((double) labels.size(), name));
        for (int decade = 0; logarithmic && Math.pow(10, -decade) >= 0.99 * from; decade++) {
            String exponent = Integer.toString(decade)
                    .chars()
                    .mapToObj(digit -> SUPERSCRIPTS.substring(digit - '0', digit - '0' + 1))
                    .collect(Collectors.joining());
            labels.put(Math.pow(10, -decade), decade == 0 ? "1" : "10⁻" + exponent);
        }
        return labels;
    }
}
