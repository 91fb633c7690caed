package sparc.channel;

import sparc.Snr;
import sparc.profile.Profile;

/** How much noise a frame gets. It may depend on the frame's profile, as it does when given as Eb/N0. */
@FunctionalInterface
public interface NoiseLevel {

    /** The SNR for frames of the given profile. */
    Snr snrFor(Profile profile);

    /** The same SNR for every profile. */
    static NoiseLevel of(Snr snr) {
        return profile -> snr;
    }

    /** The same energy per information bit for every profile. */
    static NoiseLevel ebN0Db(double db) {
        return profile -> Snr.ofEbN0Db(db, profile.rate());
    }

    /** Noisy, but safe: 2 dB above the profile's threshold, or if none is known, 6 dB above its SPARC's Shannon limit. */
    static NoiseLevel comfortable() {
        return profile -> profile.thresholdEbN0Db().isPresent()
                ? Snr.ofEbN0Db(profile.thresholdEbN0Db().getAsDouble() + 2, profile.rate())
                : Snr.ofDb(Snr.shannonLimit(profile.innerRate()).db() + 6);
    }
}
