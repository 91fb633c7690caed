package sparc;

import static sparc.internal.util.Checks.require;

/**
 * A signal-to-noise ratio per real sample, P/σ². At rate R it equals 2·R·Eb/N0.
 *
 * @param linear the ratio of powers; infinite for a channel without noise
 */
public record Snr(double linear) {

    public Snr {
        require(linear > 0, "an SNR must be a positive ratio, not %s", linear);
    }

    /** The ratio of this many decibels. */
    public static Snr ofDb(double db) {
        return new Snr(StrictMath.pow(10, db / 10));
    }

    /** The ratio at which a code of the given rate has the given energy per bit. */
    public static Snr ofEbN0Db(double ebN0Db, double rate) {
        return new Snr(2 * rate * ofDb(ebN0Db).linear);
    }

    /** The lowest ratio at which any code of this rate can work: 2^(2R) − 1. */
    public static Snr shannonLimit(double rate) {
        return new Snr(StrictMath.pow(4, rate) - 1);
    }

    /** This ratio in decibels. */
    public double db() {
        return 10 * Math.log10(linear);
    }

    /** Eb/N0 in decibels for a code of the given rate. */
    public double ebN0Db(double rate) {
        return 10 * Math.log10(linear / (2 * rate));
    }

    /** σ², beside a signal of power 1. */
    public double noiseVariance() {
        return 1 / linear;
    }

    /** The capacity of the Gaussian channel, in bits per real sample. */
    public double capacity() {
        return StrictMath.log1p(linear) / (2 * StrictMath.log(2));
    }
}
