package sparc.profile;

import static sparc.internal.util.Checks.requireRange;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Makes a profile for any rate by interpolating between the two nearest designs. Sample files are decoded with what
 * this gives, so neither its rungs nor its arithmetic may change.
 */
final class RateLadder {

    static final double LOWEST = 0.3;
    static final double HIGHEST = 3.5;

    private static final int LIFT = 16;

    private record Rung(double rate, String name) {}

    /** In order of rate. Above 1.5 the frames are four times as long, since short ones cost a decibel there. */
    private static final List<Rung> RUNGS = List.of(
            new Rung(0.3, "rate-0.3"),
            new Rung(0.5, "r0.5"),
            new Rung(0.65, "rate-0.65"),
            new Rung(0.8, "r0.8"),
            new Rung(1.0, "r1.0"),
            new Rung(1.25, "rate-1.25"),
            new Rung(1.5, "r1.5"),
            new Rung(1.5, "r1.5-long"),
            new Rung(2.0, "r2.0"),
            new Rung(2.5, "rate-2.5"),
            new Rung(3.0, "r3.0"),
            new Rung(3.5, "rate-3.5"));

    private RateLadder() {}

    /** The rates that have a design of their own, rising. */
    static List<Double> rates() {
        return RUNGS.stream().map(Rung::rate).distinct().toList();
    }

    static Profile at(double rate, Function<String, Profile> stored) {
        requireRange("rate", rate, LOWEST, HIGHEST);
        int index = 0;
        while (RUNGS.get(index).rate < rate) {
            index++;
        }
        Rung upper = RUNGS.get(index);
        if (upper.rate == rate) {
            return stored.apply(upper.name);
        }
        Rung lower = RUNGS.get(index - 1);
        double share = (rate - lower.rate) / (upper.rate - lower.rate);
        return blend(stored.apply(lower.name), stored.apply(upper.name), share, rate);
    }

    private static Profile blend(Profile lower, Profile upper, double share, double rate) {
        List<Double> from = ((PowerAllocation.Shaped) lower.allocation()).levelsDb();
        List<Double> to = ((PowerAllocation.Shaped) upper.allocation()).levelsDb();
        List<Double> levels = IntStream.range(0, from.size())
                .mapToObj(i -> Math.round(100 * between(from.get(i), to.get(i), share)) / 100.0)
                .toList();

        OuterCode.Ldpc low = (OuterCode.Ldpc) lower.outerCode();
        OuterCode.Ldpc high = (OuterCode.Ldpc) upper.outerCode();
        // The checks fall off as a power of the rate. An unchecked section that is too weak would make an error floor.
        int checks =
                toLift(StrictMath.exp(between(StrictMath.log(low.checks()), StrictMath.log(high.checks()), share)));
        OuterCode outerCode = new OuterCode.Ldpc(
                checks,
                Math.min(low.unchecked(), high.unchecked()),
                toLift(between(low.triple(), high.triple(), share)));

        String name = "rate-"
                + BigDecimal.valueOf(rate)
                        .setScale(4, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString();
        int sections = lower.sections() - low.checks() + checks;
        return Profile.of(name, sections, lower.sectionSize(), rate, new PowerAllocation.Shaped(levels), outerCode);
    }

    private static double between(double from, double to, double share) {
        return from + share * (to - from);
    }

    private static int toLift(double count) {
        return LIFT * (int) Math.round(count / LIFT);
    }
}
