package sparc.profile;

import java.util.List;
import java.util.function.Supplier;
import sparc.Snr;

/**
 * Picks the fastest built-in code that a changing channel will bear, from the SNRs that the receiver measures. Any
 * thread may use it.
 */
public final class ProfileChooser implements Supplier<Profile> {

    /** Above a threshold by this much, a code loses about one frame in a thousand. */
    private static final double KEEP_MARGIN_DB = 0.2;

    /** A faster code needs more, so that noise in the measurement does not make the choice flutter. */
    private static final double CLIMB_MARGIN_DB = 0.4;

    /** The weight of the newest frame in the estimate. */
    private static final double AGILITY = 0.3;

    private static final double FIRST_RATE = 1;

    private final List<Profile> ladder =
            RateLadder.rates().stream().map(Profiles::forRate).toList();
    private int rung = ladder.indexOf(Profiles.forRate(FIRST_RATE));
    private double estimateDb = Double.NaN;

    /** Starts at 1 bit per sample. */
    public ProfileChooser() {}

    /** Takes in one more measurement. */
    public synchronized void observe(Snr snr) {
        double db = Math.max(-30, Math.min(60, snr.db()));
        estimateDb = Double.isNaN(estimateDb) ? db : estimateDb + AGILITY * (db - estimateDb);
        while (rung > 0 && estimateDb < thresholdDb(rung) + KEEP_MARGIN_DB) {
            rung--;
        }
        while (rung + 1 < ladder.size() && estimateDb >= thresholdDb(rung + 1) + CLIMB_MARGIN_DB) {
            rung++;
        }
    }

    private double thresholdDb(int index) {
        Profile profile = ladder.get(index);
        return Snr.ofEbN0Db(profile.thresholdEbN0Db().orElseThrow(), profile.rate())
                .db();
    }

    /** The code for the next frame. */
    @Override
    public synchronized Profile get() {
        return ladder.get(rung);
    }
}
