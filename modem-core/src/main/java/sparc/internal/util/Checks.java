package sparc.internal.util;

import java.math.BigDecimal;
import java.util.Locale;

/** Argument checks whose messages are fit to show to a user. */
public final class Checks {

    private Checks() {}

    /** The exception for unusable input. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static IllegalArgumentException invalid(String format, Object... arguments) {
        return new IllegalArgumentException(String.format(Locale.ROOT, format, arguments));
    }

    public static void require(boolean condition, String format, Object... arguments) {
        if (!condition) {
            throw invalid(format, arguments);
        }
    }

    /** Work that may refuse its input. */
    public interface Work<T, E extends Exception> {
        T get() throws E;
    }

    /** Does the work, and if it refuses its input, says which file or line that was. */
    public static <T, E extends Exception> T about(String subject, Work<T, E> work) throws E {
        try {
            return work.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(subject + ": " + e.getMessage(), e);
        }
    }

    /** Both ends are allowed. */
    public static void requireRange(String name, long value, long lowest, long highest) {
        if (value < lowest || value > highest) {
            throw invalid("%s must be from %d to %d, not %d", name, lowest, highest, value);
        }
    }

    /** Both ends are allowed; NaN is not. */
    public static void requireRange(String name, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw invalid("%s must be from %s to %s, not %s", name, plain(lowest), plain(highest), plain(value));
        }
    }

    /** A number without a needless exponent or trailing zeros. */
    public static String plain(double value) {
        return Double.isFinite(value) && Math.abs(value) < 1e15
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
