package sparc.internal.util;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers as people type them: singly, as a list {@code 5,5.5}, or as ranges {@code 5:0.1:6} that include their end. */
public final class NumberLists {
    private static final int MOST = 1000;

    private NumberLists() {}

    /** A finite decimal number. Java's own parser would also take "NaN", "0x1p3" and "5d". */
    public static BigDecimal decimal(String text) {
        try {
            BigDecimal value = new BigDecimal(text.strip().replace('−', '-'));
            require(Math.abs(value.scale()) <= 30, "'%s' is out of range", text);
            return value;
        } catch (NumberFormatException e) {
            throw invalid("'%s' is not a number such as 5.25", text);
        }
    }

    public static List<Double> parse(String text) {
        List<Double> values = new ArrayList<>();
        for (String item : text.split(",", -1)) {
            List<BigDecimal> parts =
                    Arrays.stream(item.split(":", -1)).map(NumberLists::decimal).toList();
            BigDecimal last = parts.get(parts.size() - 1);
            BigDecimal step = parts.size() == 3 ? parts.get(1) : BigDecimal.ONE;
            require(
                    (parts.size() == 1 || parts.size() == 3)
                            && step.signum() > 0
                            && parts.get(0).compareTo(last) <= 0,
                    "'%s' is not a rising range FROM:STEP:TO",
                    item);
            for (BigDecimal value = parts.get(0); value.compareTo(last) <= 0; value = value.add(step)) {
                require(values.size() < MOST, "there are more than %d values", MOST);
                values.add(value.doubleValue());
            }
        }
        return List.copyOf(values);
    }
}
