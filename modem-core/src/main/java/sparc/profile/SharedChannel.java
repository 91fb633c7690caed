package sparc.profile;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sparc.Snr;
import sparc.internal.util.Keywords;

/**
 * Several users' codes, superposed in frames of one length, which are then called <em>slots</em>. Together they have
 * power 1. Users are counted from 0 here, and from 1 in names and messages.
 *
 * <pre>{@code
 * SharedChannel plan = SharedChannelPlanner.of(Topology.MAC, List.of(1.05, 1.05), List.of(snr, snr)).plan();
 * Transmitter first = Transmitter.of(plan.forUser(0));
 * }</pre>
 *
 * @param only the user whom a slot is from or for; empty if it is of interest for all
 */
public record SharedChannel(Topology topology, List<User> users, OptionalInt only) {

    static final int MAX_USERS = 6;

    /**
     * One user.
     *
     * @param power its share of the total
     * @param snr what the channel was planned for; see {@link Topology}
     */
    public record User(Profile code, double power, Snr snr) {
        public User {
            requireRange("a user's share of the power", power, 1e-6, 1);
            requireRange("a user's snr", snr.linear(), 1e-3, 1e9);
            require(
                    code.sharedChannel().isEmpty()
                            && code.coupling() instanceof Coupling.None
                            && code.decoder() instanceof DecoderType.Amp,
                    "a user of a shared channel needs an uncoupled code of its own, decoded by amp");
        }
    }

    public SharedChannel {
        users = List.copyOf(users);
        requireRange("the number of users", users.size(), 2, MAX_USERS);
        requireRange("the user", only.orElse(0) + 1L, 1, users.size());
        require(
                users.stream().map(user -> user.code.samples()).distinct().count() == 1,
                "all users' frames must be equally long");
        require(
                users.stream().map(user -> user.code.seed()).distinct().count() == users.size(),
                "each user needs a seed of its own");
        requireRange(
                "the users' total power",
                users.stream().mapToDouble(User::power).sum(),
                0.999,
                1.001);
        requireRange(
                "the users' columns in all",
                users.stream()
                        .mapToLong(user -> (long) user.code.sections() * user.code.sectionSize())
                        .sum(),
                1,
                Profile.MAX_COLUMNS);
    }

    /** The profile with which one user transmits, at its share of the power, and with which its stream alone is received. */
    public Profile forUser(int user) {
        return new SharedChannel(topology, users, OptionalInt.of(user)).profile();
    }

    /** The profile with which every user's stream is received. */
    public Profile forAll() {
        return new SharedChannel(topology, users, OptionalInt.empty()).profile();
    }

    Profile profile() {
        String name = Keywords.of(topology) + (only.isPresent() ? "-user-" + (only.getAsInt() + 1) : "");
        return users.get(only.orElse(0)).code.sharing(name, this);
    }

    /** The users whose streams a receiver of these slots delivers. */
    public List<Integer> wanted() {
        return IntStream.range(0, users.size())
                .filter(user -> user == only.orElse(user))
                .boxed()
                .toList();
    }

    /**
     * The users whose codes it decodes to do so. A broadcast receiver takes the layers for stronger receivers than itself
     * as noise.
     */
    public List<Integer> decoded() {
        List<Integer> weakestFirst = weakestFirst(users.stream().map(User::snr).toList());
        return topology == Topology.MAC || only.isEmpty()
                ? weakestFirst
                : weakestFirst.subList(0, weakestFirst.indexOf(only.getAsInt()) + 1);
    }

    static List<Integer> weakestFirst(List<Snr> snrs) {
        return IntStream.range(0, snrs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(user -> snrs.get(user).linear()))
                .toList();
    }

    /** The planned total power over the noise at that receiver. */
    public Snr totalSnr() {
        return totalSnr(users.stream().map(User::snr).toList());
    }

    /** The same if the users have other SNRs. */
    public Snr totalSnr(List<Snr> snrs) {
        require(snrs.size() == users.size(), "there are %d SNRs for %d users", snrs.size(), users.size());
        DoubleStream ratios = (topology == Topology.MAC ? decoded() : wanted())
                .stream().mapToDouble(user -> snrs.get(user).linear());
        return new Snr(topology == Topology.MAC ? ratios.sum() : ratios.max().orElseThrow());
    }
}
