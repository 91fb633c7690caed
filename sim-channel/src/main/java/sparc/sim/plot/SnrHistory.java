package sparc.sim.plot;

import static sparc.internal.util.Checks.require;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import sparc.Snr;
import sparc.profile.Profile;
import sparc.stream.FrameReport;

/** The SNR that a receiver measured over time, gathered in bounded memory. For one thread. */
public final class SnrHistory {
    private static final int MOST_POINTS = 4000;
    private static final double NO_NOISE_DB = 80;

    private record Entry(double seconds, double snrDb, double neededDb, boolean verified) {}

    private final String name;
    private final List<Entry> entries = new ArrayList<>();
    private long frames;
    private int stride = 1;

    /** An empty history, with the name that its title will give. */
    public SnrHistory(String name) {
        this.name = name;
    }

    /** Adds a frame that came so long after the first. A long history keeps every second frame, then every fourth. */
    public void add(Duration time, FrameReport report) {
        if (Double.isNaN(report.noiseVariance()) || frames++ % stride != 0) {
            return;
        }
        Profile profile = report.frame().profile();
        entries.add(new Entry(
                time.toNanos() / 1e9,
                Math.min(NO_NOISE_DB, -10 * Math.log10(report.noiseVariance())),
                profile.thresholdEbN0Db().stream()
                        .map(db -> Snr.ofEbN0Db(db, profile.rate()).db())
                        .findAny()
                        .orElse(Double.NaN),
                report.verified()));
        if (entries.size() == MOST_POINTS) {
            for (int i = 0; i < MOST_POINTS / 2; i++) {
                entries.set(i, entries.get(2 * i));
            }
            entries.subList(MOST_POINTS / 2, MOST_POINTS).clear();
            stride *= 2;
        }
    }

    Figure figure() {
        require(!entries.isEmpty(), "%s holds no frame to draw", name);
        return new Figure(
                "SNR in " + name,
                "The decoder's own measurement of each frame, which is rough for one that failed."
                        + (stride > 1 ? " One frame in " + stride + " is shown." : ""),
                Axis.linear("seconds", 0, Double.NaN),
                Axis.linear("SNR (dB)"),
                List.of(
                        new Series("verified frames", Series.Style.LINE, 0, points(Entry::verified, Entry::snrDb)),
                        new Series(
                                "failed frames", Series.Style.MARKS, 1, points(entry -> !entry.verified, Entry::snrDb)),
                        new Series(
                                "the code's threshold",
                                Series.Style.DASHED,
                                Series.GREY,
                                points(entry -> !Double.isNaN(entry.neededDb), Entry::neededDb))));
    }

    private List<Series.Point> points(Predicate<Entry> which, ToDoubleFunction<Entry> height) {
        return entries.stream()
                .filter(which)
                .map(entry -> new Series.Point(entry.seconds, height.applyAsDouble(entry)))
                .toList();
    }
}
