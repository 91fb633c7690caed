package sparc.profile;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import sparc.Snr;

/**
 * The rates that any scheme could carry on a shared Gaussian channel.
 *
 * @param snrs one for each user; see {@link Topology}
 */
public record CapacityRegion(Topology topology, List<Snr> snrs) {

    public CapacityRegion {
        snrs = List.copyOf(snrs);
        requireRange("the number of users", snrs.size(), 2, SharedChannel.MAX_USERS);
    }

    /** The most that one user can have while the others have the given rates; 0 if those leave nothing. */
    public double largestRate(int user, List<Double> rates) {
        List<Double> trial = new ArrayList<>(rates);
        double low = 0;
        double high = snrs.get(user).capacity() + 1;
        while (high - low > 1e-9) {
            trial.set(user, (low + high) / 2);
            if (violation(trial, false).isEmpty()) {
                low = trial.get(user);
            } else {
                high = trial.get(user);
            }
        }
        return low;
    }

    /** The limit that the rates exceed, in words; empty if they are inside the region. */
    public Optional<String> violation(List<Double> rates) {
        require(
                rates.size() == snrs.size(),
                "there are %d rates for %d SNRs; give one of each for every user",
                rates.size(),
                snrs.size());
        return violation(rates, true);
    }

    private Optional<String> violation(List<Double> rates, boolean explained) {
        // On a broadcast channel only each user alone is limited in this way.
        for (int set = 1; set < 1 << snrs.size(); set++) {
            int[] users = BitSet.valueOf(new long[] {set}).stream().toArray();
            double rate = Arrays.stream(users).mapToDouble(rates::get).sum();
            double limit = new Snr(Arrays.stream(users)
                            .mapToDouble(user -> snrs.get(user).linear())
                            .sum())
                    .capacity();
            if (rate > limit && (topology == Topology.MAC || users.length == 1)) {
                String names = Arrays.stream(users)
                        .mapToObj(user -> Integer.toString(user + 1))
                        .collect(Collectors.joining(" + "));
                return Optional.of(exceeds((users.length == 1 ? "user " : "users ") + names, limit, rate));
            }
        }
        if (topology == Topology.MAC || Arrays.stream(broadcastPowers(rates, 1)).sum() <= 1) {
            return Optional.empty();
        }
        int weakest = SharedChannel.weakestFirst(snrs).get(0);
        return Optional.of(
                explained
                        ? exceeds(
                                "beside the others, user " + (weakest + 1),
                                largestRate(weakest, rates),
                                rates.get(weakest))
                        : "");
    }

    /** The same for a broadcast whose layers have the given powers. */
    Optional<String> violation(List<Double> rates, double[] powers) {
        double interference = 1;
        for (int user : SharedChannel.weakestFirst(snrs)) {
            interference -= powers[user];
            double limit =
                    new Snr(powers[user] / (snrs.get(user).noiseVariance() + Math.max(0, interference))).capacity();
            if (rates.get(user) > limit) {
                return Optional.of(exceeds("with this split, user " + (user + 1), limit, rates.get(user)));
            }
        }
        return Optional.empty();
    }

    private static String exceeds(String who, double limit, double rate) {
        return String.format(
                Locale.ROOT,
                "outside the capacity region: %s can have at most %.3f bits per sample, not %.3f",
                who,
                limit,
                rate);
    }

    /**
     * The power that each layer of a broadcast needs, if every code needs {@code gap} times the Shannon limit. A layer
     * hears its receiver's noise, and the layers for stronger receivers.
     */
    double[] broadcastPowers(List<Double> rates, double gap) {
        List<Integer> order = SharedChannel.weakestFirst(snrs);
        double[] powers = new double[order.size()];
        double interference = 0;
        for (int place = order.size() - 1; place >= 0; place--) {
            int user = order.get(place);
            powers[user] = gap
                    * (StrictMath.pow(4, rates.get(user)) - 1)
                    * (snrs.get(user).noiseVariance() + interference);
            interference += powers[user];
        }
        return powers;
    }
}
