package sparc.sim.plot;

import static sparc.internal.util.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import sparc.Snr;
import sparc.profile.CapacityRegion;
import sparc.profile.Topology;

/** A two-user capacity region. */
final class RegionFigure {
    private static final int STEPS = 400;

    private RegionFigure() {}

    static Figure of(CapacityRegion region, List<List<Double>> marks) {
        require(region.snrs().size() == 2, "only a region of two users can be drawn");
        require(marks.stream().allMatch(mark -> mark.size() == 2), "a point on the plot has two rates");
        Snr first = region.snrs().get(0);
        Snr second = region.snrs().get(1);
        IntToDoubleFunction rate = step -> first.capacity() * Math.min(1 - 1e-9, (double) step / STEPS);
        List<Series> series = new ArrayList<>();
        series.add(new Series(
                "capacity",
                Series.Style.LINE,
                0,
                Series.points(
                        STEPS + 2,
                        rate,
                        step -> step > STEPS ? 0 : region.largestRate(1, List.of(rate.applyAsDouble(step), 0.0)))));
        series.add(new Series(
                "time-sharing, same power",
                Series.Style.DASHED,
                Series.GREY,
                List.of(new Series.Point(0, second.capacity()), new Series.Point(first.capacity(), 0))));
        for (List<Double> mark : marks) {
            series.add(new Series(
                    mark.get(0) + " + " + mark.get(1) + " bits",
                    Series.Style.MARKS,
                    series.size() - 1,
                    List.of(new Series.Point(mark.get(0), mark.get(1)))));
        }
        return new Figure(
                String.format(
                        Locale.ROOT,
                        "%s at %.1f dB and %.1f dB",
                        region.topology() == Topology.MAC ? "Multiple access" : "Broadcast",
                        first.db(),
                        second.db()),
                "No scheme can carry rates outside the curve.",
                Axis.linear("user 1, bits per sample", 0, Double.NaN),
                Axis.linear("user 2, bits per sample", 0, Double.NaN),
                series);
    }
}
