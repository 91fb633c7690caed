package sparc.internal.quantise;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The sections' amplitudes, for a source of variance 1. Stored data depends on this arithmetic. */
public final class Gains {
    private Gains() {}

    /** Each section takes the same share of what those before it left. */
    public static float[] geometric(int sections, double share) {
        float[] gains = new float[sections];
        for (int section = 0; section < sections; section++) {
            gains[section] = (float) Math.sqrt(share * StrictMath.pow(1 - share, section));
        }
        return gains;
    }

    /**
     * A geometric shape.
     *
     * @param share by which each section's power falls below the last's
     * @param amplitude a factor on all
     */
    public record Shape(float share, float amplitude) {
        /**
         * For a beam on a code of about this many sections. The search makes its last choices among all its paths, so those
         * sections achieve more, and the gains are a little flatter and larger than one path would want.
         */
        public static Shape forBeam(double sections, int sectionSize, int samples, int width) {
            double choice = StrictMath.log(width);
            double efficiency = efficiency(sectionSize, samples, width);
            // In a long code a residual that falls behind must be able to catch up, which costs a little at every
            // section.
            double caution =
                    0.035 * StrictMath.log(Math.max(1, sections * StrictMath.log(sectionSize) / samples / 1.6));
            double share =
                    Gains.share(sectionSize, samples, Math.max(0.3, efficiency - caution - 0.4 * choice / sections));
            double power = 1 - StrictMath.pow(1 - Gains.share(sectionSize, samples, efficiency), sections);
            double boost = 1 + 0.012 * choice * Math.min(1, 64.0 / samples);
            return new Shape((float) share, (float)
                    (boost * Math.sqrt(power / (1 - StrictMath.pow(1 - share, sections)))));
        }

        public float[] gains(int sections) {
            return scaled(geometric(sections, share), amplitude);
        }
    }

    /** All sections share a power equally. */
    public static float[] flat(int sections, double power) {
        float[] gains = new float[sections];
        Arrays.fill(gains, (float) Math.sqrt(power / sections));
        return gains;
    }

    /** The share that a section takes if it does the given part of what the rate-distortion bound allows. */
    public static double share(int sectionSize, int samples, double efficiency) {
        return -StrictMath.expm1(-2 * efficiency * StrictMath.log(sectionSize) / samples);
    }

    /**
     * The part that a beam of this width achieves. For one path that is about the square of the largest of M normal values,
     * over 2·ln M. The rest was fitted to simulation: more paths help less in a long block, where their residuals are nearly
     * alike.
     */
    private static double efficiency(int sectionSize, int samples, int width) {
        double log = StrictMath.log(Math.max(8, sectionSize));
        double largest = 1 - (StrictMath.log(4 * Math.PI * log) / 2 - 0.45) / (2 * log);
        double alone = largest * largest - 0.012 + 2.0 / Math.max(32, samples);
        return 1 - (1 - alone) / (1 + 0.32 * StrictMath.pow(64.0 / Math.max(64, samples), 0.4) * StrictMath.log(width));
    }

    public static float[] scaled(float[] gains, double factor) {
        float[] scaled = new float[gains.length];
        for (int section = 0; section < gains.length; section++) {
            scaled[section] = (float) (factor * gains[section]);
        }
        return scaled;
    }

    public static double[] powers(float[] gains) {
        return IntStream.range(0, gains.length)
                .mapToDouble(section -> (double) gains[section] * gains[section])
                .toArray();
    }
}
