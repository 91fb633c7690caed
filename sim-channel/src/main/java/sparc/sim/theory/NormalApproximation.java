package sparc.sim.theory;

import static sparc.internal.util.Checks.require;

import org.apache.commons.statistics.distribution.NormalDistribution;
import sparc.Snr;

/**
 * What the best code of a finite length can do on the Gaussian channel, by the approximation of Polyanskiy, Poor and
 * Verdú: k = n·C − √(n·V)·Q⁻¹(ε) + ½·log₂n. It is close from a few hundred samples up.
 */
public final class NormalApproximation {

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private NormalApproximation() {}

    /** ε, for k bits in n real samples. */
    public static double frameErrorRate(int informationBits, int samples, Snr snr) {
        double log2e = 1 / Math.log(2);
        double dispersion = log2e * log2e * (1 - Math.pow(1 + snr.linear(), -2)) / 2;
        double spare = samples * snr.capacity() + log2e * Math.log(samples) / 2 - informationBits;
        return NORMAL.survivalProbability(spare / Math.sqrt(samples * dispersion));
    }

    /** The SNR at which {@link #frameErrorRate} falls to the given value. */
    public static Snr leastSnr(int informationBits, int samples, double frameErrorRate) {
        require(
                frameErrorRate > 0 && frameErrorRate < 1,
                "a frame error rate must lie between 0 and 1, not %s",
                frameErrorRate);
        double low = -60;
        double high = 100;
        while (high - low > 1e-9) {
            double middle = (low + high) / 2;
            if (frameErrorRate(informationBits, samples, Snr.ofDb(middle)) > frameErrorRate) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Snr.ofDb(high);
    }
}
