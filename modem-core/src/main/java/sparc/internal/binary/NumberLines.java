package sparc.internal.binary;

import static java.util.Objects.requireNonNull;
import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;

import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of whole numbers in a text, without blank lines and {@code #} comments. Errors carry the line number. */
final class NumberLines {

    private static final Pattern SEPARATOR = Pattern.compile("[\\h\\s,;\\x1A]+");

    private final Iterator<String> lines;
    private int linesRead;
    private int lineNumber;
    private int @Nullable [] ahead;

    NumberLines(String text) {
        lines = text.lines().iterator();
    }

    boolean hasNext() {
        while (ahead == null && lines.hasNext()) {
            String line = lines.next();
            linesRead++;
            int comment = line.indexOf('#');
            int[] numbers = SEPARATOR
                    .splitAsStream(comment < 0 ? line : line.substring(0, comment))
                    .filter(word -> !word.isEmpty())
                    .mapToInt(this::parse)
                    .toArray();
            ahead = numbers.length > 0 ? numbers : null;
        }
        return ahead != null;
    }

    boolean nextIsZeros() {
        return hasNext() && Arrays.stream(requireNonNull(ahead)).allMatch(number -> number == 0);
    }

    /** The next line, which should be what the description says. */
    int[] next(String expected) {
        if (!hasNext()) {
            throw invalid("line %d: the file ends before %s", Math.max(1, linesRead), expected);
        }
        int[] numbers = requireNonNull(ahead);
        ahead = null;
        lineNumber = linesRead;
        return numbers;
    }

    /** The next {@code count} numbers, which may be wrapped over several lines but must end one. */
    int[] next(int count, String expected) {
        int[] numbers = new int[count];
        for (int filled = 0; filled < count; ) {
            int[] line = next(expected);
            check(
                    filled + line.length <= count,
                    "expected %d numbers as %s, not %d",
                    count,
                    expected,
                    filled + line.length);
            System.arraycopy(line, 0, numbers, filled, line.length);
            filled += line.length;
        }
        return numbers;
    }

    void requireEnd() {
        if (hasNext()) {
            throw invalid("line %d: there is more after the end of the matrix", linesRead);
        }
    }

    /** Blames the line that was read last. */
    void check(boolean condition, String format, Object... arguments) {
        blame(() -> require(condition, format, arguments));
    }

    /** Likewise for whatever the step refuses. */
    void blame(Runnable step) {
        try {
            step.run();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("line " + lineNumber + ": " + e.getMessage(), e);
        }
    }

    private int parse(String word) {
        try {
            return Integer.parseInt(word.replace('−', '-'));
        } catch (NumberFormatException e) {
            String shown = word.length() > 20 ? word.substring(0, 20) + "..." : word;
            throw new IllegalArgumentException("line " + linesRead + ": \"" + shown + "\" is not a whole number", e);
        }
    }
}
