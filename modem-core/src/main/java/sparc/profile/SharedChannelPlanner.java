package sparc.profile;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparc.Snr;

/**
 * Makes the codes for a shared channel from the stored designs. It does so at once, and with the same result on every
 * machine, so independent senders can each work out the plan. It plans rates outside the {@link CapacityRegion} too.
 */
public final class SharedChannelPlanner {

    private static final int LIFT = 16;
    private static final int CELLS = 2048;
    private static final int LEVELS = 65;

    /** If brackets cannot hold the senders' powers to half a decibel, the powers are far enough apart to peel in turn. */
    private static final double WORST_MISMATCH = 1.12;

    /** The checks of a user that holds a bracket, as a share of its sections. */
    private static final double BRACKET_CHECKS = 0.016;

    private static final int MOST_SECTIONS_PER_CHECK = 96;

    private final CapacityRegion region;
    private final List<Double> rates;
    private final List<Integer> sectionSizes;
    private final List<Double> split;

    private SharedChannelPlanner(
            CapacityRegion region, List<Double> rates, List<Integer> sectionSizes, List<Double> split) {
        this.region = region;
        this.rates = onePerUser("rates", rates);
        this.sectionSizes = onePerUser("section sizes", sectionSizes);
        this.split = split.isEmpty() ? split : onePerUser("shares of the power", split);
    }

    private <T> List<T> onePerUser(String what, List<T> values) {
        require(
                values.size() == region.snrs().size(),
                "there are %d %s for %d SNRs; give one of each for every user",
                values.size(),
                what,
                region.snrs().size());
        return List.copyOf(values);
    }

    /** A planner for 2 to 6 users, with rates from 0.3 to 3.5, and sections of 256 columns. */
    public static SharedChannelPlanner of(Topology topology, List<Double> rates, List<Snr> snrs) {
        rates.forEach(rate -> requireRange("each rate", rate, RateLadder.LOWEST, RateLadder.HIGHEST));
        return new SharedChannelPlanner(
                new CapacityRegion(topology, snrs), rates, Collections.nCopies(snrs.size(), 256), List.of());
    }

    /** Gives each user a section size of its own. */
    public SharedChannelPlanner sectionSizes(List<Integer> sizes) {
        sizes.forEach(size -> requireRange("each section size", size, 16, 4096));
        return new SharedChannelPlanner(region, rates, sizes, split);
    }

    /** Divides a broadcast's power in these proportions. Otherwise every layer gets the same margin in decibels. */
    public SharedChannelPlanner split(List<Double> shares) {
        require(
                region.topology() == Topology.BROADCAST,
                "only a broadcast has a power to split; senders have their own");
        shares.forEach(share -> require(share > 0, "each share of the power must be positive, not %s", share));
        return new SharedChannelPlanner(region, rates, sectionSizes, shares);
    }

    public CapacityRegion region() {
        return region;
    }

    /** The limit that the rates exceed, in words: the region's, or that of the given split. Empty if there is none. */
    public Optional<String> violation() {
        return region.violation(rates).or(() -> split.isEmpty() ? Optional.empty() : region.violation(rates, powers()));
    }

    /** Each user gets at least its rate, and at most about 1% more. */
    public SharedChannel plan() {
        double[] powers = powers();
        double sumRate = rates.stream().reduce(0.0, Double::sum);
        if (region.topology() == Topology.MAC && sumRate <= RateLadder.HIGHEST) {
            Profile joint = Profiles.forRate(sumRate);
            Brackets.Partition partition = Brackets.divide(joint.allocation().powers(CELLS, sumRate), rates, powers);
            if (partition.mismatch() <= WORST_MISMATCH) {
                return assemble(
                        powers,
                        joint.samples(),
                        user -> shape(partition.shapes().get(user)),
                        user -> BRACKET_CHECKS);
            }
        }
        List<Profile> designs = rates.stream().map(Profiles::forRate).toList();
        return assemble(
                powers,
                designs.stream().mapToInt(Profile::samples).max().orElseThrow(),
                user -> designs.get(user).allocation(),
                user -> designs.get(user).innerRate() / designs.get(user).rate() - 1);
    }

    private double[] powers() {
        double[] powers = region.topology() == Topology.MAC
                ? region.snrs().stream().mapToDouble(Snr::linear).toArray()
                : split.isEmpty()
                        ? equalMargins()
                        : split.stream().mapToDouble(share -> share).toArray();
        double total = Arrays.stream(powers).sum();
        return Arrays.stream(powers).map(power -> power / total).toArray();
    }

    /** The codes are all about equally far from their Shannon limits, so equal gaps are equal margins. */
    private double[] equalMargins() {
        double low = 1e-9;
        double high = 1e9;
        for (int halving = 0; halving < 60; halving++) {
            double gap = Math.sqrt(low * high);
            if (Arrays.stream(region.broadcastPowers(rates, gap)).sum() > 1) {
                high = gap;
            } else {
                low = gap;
            }
        }
        return region.broadcastPowers(rates, low);
    }

    private static PowerAllocation shape(double[] cells) {
        return new PowerAllocation.Shaped(IntStream.range(0, LEVELS)
                .mapToDouble(level -> cells[level * (cells.length - 1) / (LEVELS - 1)] / cells[cells.length - 1])
                .mapToObj(ratio -> Math.round(1000 * StrictMath.log10(ratio)) / 100.0)
                .toList());
    }

    /** No slot is shorter than the designs' own frames, since a shorter frame would stall more often than they were made for. */
    private SharedChannel assemble(
            double[] powers, int leastSamples, IntFunction<PowerAllocation> shapes, IntToDoubleFunction checkShares) {
        int samples = IntStream.rangeClosed(leastSamples, leastSamples * 9 / 8)
                .boxed()
                .min(Comparator.comparingDouble(this::worstExcess))
                .orElseThrow();
        List<SharedChannel.User> users = new ArrayList<>();
        for (int user = 0; user < rates.size(); user++) {
            int carrying = informationSections(user, samples);
            int checks = Math.max(
                    LIFT * (int) Math.round(checkShares.applyAsDouble(user) * carrying / LIFT),
                    LIFT * (carrying / (MOST_SECTIONS_PER_CHECK * LIFT) + 1));
            Profile code = Profile.of(
                            "user-" + (user + 1),
                            carrying + checks,
                            sectionSizes.get(user),
                            (double) carrying * bitsPerSection(user) / samples,
                            shapes.apply(user),
                            new OuterCode.Ldpc(checks, 0, 0))
                    .withSeed(user + 1L);
            users.add(new SharedChannel.User(code, powers[user], region.snrs().get(user)));
        }
        return new SharedChannel(region.topology(), users, OptionalInt.empty());
    }

    /** Sections come in sixteens, so some lengths waste less than others. */
    private double worstExcess(int samples) {
        return IntStream.range(0, rates.size())
                .mapToDouble(
                        user -> informationSections(user, samples) * bitsPerSection(user) / (rates.get(user) * samples))
                .max()
                .orElseThrow();
    }

    private int informationSections(int user, int samples) {
        return LIFT * (int) Math.ceil(rates.get(user) * samples / bitsPerSection(user) / LIFT);
    }

    private int bitsPerSection(int user) {
        return Integer.numberOfTrailingZeros(Integer.highestOneBit(sectionSizes.get(user)));
    }
}
