package sparc.sim;

import static sparc.internal.util.Checks.require;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/**
 * Finds where a curve crosses a frame error rate. Points with many errors are cheap, so it starts among those and
 * follows the curve's slope down; only the last two or three cost much. Each step depends on counts alone, so a
 * search repeats and resumes as a sweep does.
 */
final class ThresholdSearch {
    private static final int MOST_POINTS = 60;
    private static final double FIRST_STEP_DB = 0.15;
    private static final double LONGEST_STEP_DB = 4;
    /** Between rates no further apart than this, the curve is as good as straight on a logarithmic scale. */
    private static final double WIDEST_RATIO = 12;

    private final DoubleFunction<Measurement> meter;
    private final double target;
    /** By Eb/N0 in hundredths of a decibel. */
    private final NavigableMap<Long, Measurement> points = new TreeMap<>();

    /** The meter measures the point at an Eb/N0 in decibels. */
    ThresholdSearch(DoubleFunction<Measurement> meter, double target) {
        this.meter = meter;
        this.target = target;
    }

    Threshold run(double startDb) {
        Measurement last = measure(startDb);
        double direction = passes(last) ? -1 : 1;
        double step = FIRST_STEP_DB;
        Measurement next = measure(last.ebN0Db() + direction * step);
        while (passes(next) == passes(last)) {
            // It aims a little past the target, but at no more than a tenfold change.
            double wanted = Math.min(Math.log(10), Math.abs(logRate(next) - Math.log(target)) + 0.4);
            double fall = direction * (logRate(last) - logRate(next));
            step = Math.max(
                    0.02, Math.min(Math.min(LONGEST_STEP_DB, 2 * step), fall > 0 ? step * wanted / fall : 2 * step));
            last = next;
            next = measure(last.ebN0Db() + direction * step);
        }
        return passes(next) ? narrow(last, next) : narrow(next, last);
    }

    private Threshold narrow(Measurement failing, Measurement passing) {
        double width = passing.ebN0Db() - failing.ebN0Db();
        double fall = logRate(failing) - logRate(passing);
        if (fall > Math.log(WIDEST_RATIO) && width > 0.015) {
            Measurement middle = measure(failing.ebN0Db() + width / 2);
            return passes(middle) ? narrow(failing, middle) : narrow(middle, passing);
        }
        double share = Math.min(1, (logRate(failing) - Math.log(target)) / fall);
        return new Threshold(
                failing.curve(),
                target,
                failing.ebN0Db() + share * width,
                levels(counts -> counts.frameErrorRateLow() > target).max().orElse(Double.NEGATIVE_INFINITY),
                levels(counts -> counts.frameErrorRateHigh() < target).min().orElse(Double.POSITIVE_INFINITY));
    }

    private DoubleStream levels(Predicate<ErrorCounts> condition) {
        return points.values().stream()
                .filter(point -> condition.test(point.counts()))
                .mapToDouble(Measurement::ebN0Db);
    }

    private Measurement measure(double db) {
        require(
                points.size() < MOST_POINTS && db > -20 && db < 80,
                "the frame error rate does not cross %s anywhere from -20 to 80 dB",
                target);
        Measurement point = points.computeIfAbsent(Math.round(100 * db), hundredths -> meter.apply(hundredths / 100.0));
        require(
                !passes(point) || point.counts().frames() * target >= 1,
                "a point stopped after %d frames, which cannot show a frame error rate of %s; allow it more frames or time",
                point.counts().frames(),
                target);
        return point;
    }

    private boolean passes(Measurement point) {
        return point.counts().frameErrorRate() <= target;
    }

    /** No error counts as half of one. */
    private static double logRate(Measurement point) {
        return Math.log(Math.max(0.5, (double) point.counts().frameErrors())
                / point.counts().frames());
    }
}
