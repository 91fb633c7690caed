package sparc.channel;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.List;
import sparc.Snr;
import sparc.profile.Profile;
import sparc.profile.SharedChannel;

/**
 * How much noise there is. It may depend on the code, as it does when given as Eb/N0, and on time, which a channel
 * counts in the samples that it has carried.
 */
@FunctionalInterface
public interface NoiseLevel {

    /** The SNR for samples of the given profile, at the given time. */
    Snr snrFor(Profile profile, long position);

    /** The same SNR for every profile. */
    static NoiseLevel of(Snr snr) {
        return (profile, position) -> snr;
    }

    /** The same energy per information bit for every profile. */
    static NoiseLevel ebN0Db(double db) {
        return (profile, position) -> Snr.ofEbN0Db(db, profile.rate());
    }

    /** Noisy, but safe: 2 dB above the profile's threshold, or if none is known, 6 dB above its SPARC's Shannon limit.
     * A shared channel gets the noise that it was planned for.
     */
    static NoiseLevel comfortable() {
        return (profile, position) ->
                profile.sharedChannel().map(SharedChannel::totalSnr).orElseGet(() -> aboveThreshold(profile));
    }

    private static Snr aboveThreshold(Profile profile) {
        return profile.thresholdEbN0Db().isPresent()
                ? Snr.ofEbN0Db(profile.thresholdEbN0Db().getAsDouble() + 2, profile.rate())
                : Snr.ofDb(Snr.shannonLimit(profile.innerRate()).db() + 6);
    }

    /** For the slots of a shared channel: an SNR for each user, in place of those that it was planned for. */
    static NoiseLevel perUser(List<Snr> snrs) {
        List<Snr> given = List.copyOf(snrs);
        return (profile, position) -> profile.sharedChannel()
                .orElseThrow(() -> invalid("an SNR for each user needs a shared channel"))
                .totalSnr(given);
    }

    /** Moves through the given levels in straight lines of decibels, over this many samples in all, and stays at the last. */
    static NoiseLevel ramp(List<NoiseLevel> levels, long samples) {
        List<NoiseLevel> stops = List.copyOf(levels);
        require(stops.size() >= 2, "a ramp needs two or more noise levels, such as 3,22");
        requireRange("the samples in a ramp", samples, 1, Long.MAX_VALUE);
        return (profile, position) -> {
            double place = Math.min(1, (double) position / samples) * (stops.size() - 1);
            int left = Math.min((int) place, stops.size() - 2);
            double from = stops.get(left).snrFor(profile, position).db();
            return Snr.ofDb(from
                    + (place - left)
                            * (stops.get(left + 1).snrFor(profile, position).db() - from));
        };
    }
}
