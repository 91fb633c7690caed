package sparc.sim;

import org.apache.commons.statistics.interval.BinomialConfidenceInterval;
import org.apache.commons.statistics.interval.Interval;
import sparc.Snr;
import sparc.profile.Profile;

/**
 * What a simulation counted at one SNR.
 *
 * @param frameErrors frames with a wrong bit
 * @param undetectedErrors those among them whose CRC held
 * @param bitErrors wrong information bits in the decoder's best guess, before descrambling
 * @param decodeNanos processor time in the decoder, summed over threads
 */
public record ErrorCounts(
        Profile profile,
        Snr snr,
        long frames,
        long frameErrors,
        long undetectedErrors,
        long bitErrors,
        long sectionErrors,
        long iterations,
        long decodeNanos) {

    ErrorCounts plus(ErrorCounts other) {
        return new ErrorCounts(
                profile,
                snr,
                frames + other.frames,
                frameErrors + other.frameErrors,
                undetectedErrors + other.undetectedErrors,
                bitErrors + other.bitErrors,
                sectionErrors + other.sectionErrors,
                iterations + other.iterations,
                decodeNanos + other.decodeNanos);
    }

    public double ebN0Db() {
        return snr.ebN0Db(profile.rate());
    }

    public double frameErrorRate() {
        return (double) frameErrors / frames;
    }

    /** The lower end of the exact (Clopper-Pearson) 95% interval. */
    public double frameErrorRateLow() {
        return interval().getLowerBound();
    }

    /** The upper end of the exact (Clopper-Pearson) 95% interval. */
    public double frameErrorRateHigh() {
        return interval().getUpperBound();
    }

    public double bitErrorRate() {
        return (double) bitErrors / frames / profile.informationBits();
    }

    public double sectionErrorRate() {
        return (double) sectionErrors / frames / profile.sections();
    }

    public double meanIterations() {
        return (double) iterations / frames;
    }

    /** Information bits per second of one thread's decoding. */
    public double decodeBitsPerSecond() {
        return 1e9 * frames * profile.informationBits() / decodeNanos;
    }

    private Interval interval() {
        return BinomialConfidenceInterval.CLOPPER_PEARSON.fromErrorRate(
                Math.toIntExact(frames), Math.toIntExact(frameErrors), 0.05);
    }
}
