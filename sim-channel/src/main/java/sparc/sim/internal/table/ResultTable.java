package sparc.sim.internal.table;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import sparc.sim.ErrorCounts;
import sparc.sim.Measurement;

/** The columns of a table of results. Where AFF3CT has the same column, the heading is the same. */
public final class ResultTable {
    public static final List<String> HEADINGS = List.of(
            "Eb/N0", "SNR", "FRA", "BE", "FE", "UE", "BER", "FER", "95% interval", "SER", "ITER", "Mb/s", "ET/RT");

    private ResultTable() {}

    /** A finished point, with the time that it took. With no errors, its FER is an upper bound. */
    public static List<String> cells(Measurement point) {
        return cells(point, clock(Math.round(point.seconds())));
    }

    /** A running point, with the time that is left. */
    public static List<String> cells(Measurement point, Duration left) {
        return cells(point, "-" + clock(left.toSeconds()));
    }

    private static List<String> cells(Measurement point, String time) {
        ErrorCounts counts = point.counts();
        boolean clean = counts.frameErrors() == 0;
        return List.of(
                format("%.2f", point.ebN0Db()),
                format("%.2f", point.snr().db()),
                Long.toString(counts.frames()),
                Long.toString(counts.bitErrors()),
                Long.toString(counts.frameErrors()),
                Long.toString(counts.undetectedErrors()),
                rate(counts.bitErrorRate()),
                clean ? "<" + rate(counts.frameErrorRateHigh()) : rate(counts.frameErrorRate()),
                (clean ? "0" : format("%.1e", counts.frameErrorRateLow())) + ".."
                        + format("%.1e", counts.frameErrorRateHigh()),
                rate(counts.sectionErrorRate()),
                format("%.1f", counts.meanIterations()),
                format("%.2f", counts.decodeBitsPerSecond() / 1e6),
                time);
    }

    /** Cells in columns, for a terminal. */
    public static String line(List<String> cells) {
        return String.format(Locale.ROOT, "%6s %6s %10s %9s %6s %3s %8s %9s %17s %8s %5s %5s %10s", cells.toArray());
    }

    private static String rate(double rate) {
        return rate > 0 ? format("%.2e", rate) : "-";
    }

    private static String clock(long seconds) {
        return seconds >= 3_600_000
                ? "999h+"
                : String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    private static String format(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }
}
