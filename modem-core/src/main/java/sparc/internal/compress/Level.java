package sparc.internal.compress;

import static sparc.internal.util.Checks.require;

import java.util.Arrays;

/**
 * One channel's mean and scale, block by block. Each is sent as a change, so a steady signal pays under two bits. The
 * change in scale, in steps, is a signed Exp-Golomb number, and one more than itself from 2 up. The number 2 comes before
 * it if there is a new mean, and is followed by that as a float32.
 */
final class Level {
    /** The scale that stands for none, in doublings. It is under the smallest float's. */
    private static final int SILENT = -160;

    private static final int LOUDEST = 130;
    /** In steps: a scale this near to the last is not worth its bits. */
    private static final double HYSTERESIS = 0.8;

    private static final int NEW_MEAN = 2;

    private final int steps;
    private final int length;
    private float mean;
    private int scaleIndex;

    /** For blocks of the given length. A shorter one is filled up with its mean. */
    Level(int steps, int length) {
        this.steps = steps;
        this.length = length;
    }

    /** A new mean is sent if the budget is not overdrawn, and the variance that it saves is worth more than its bits. */
    void write(double[] block, boolean solvent, Bits out) {
        float own = (float) Arrays.stream(block).average().orElseThrow();
        boolean renewed = solvent && energy(block, mean) > energy(block, own) * Math.pow(2, 2.0 * Float.SIZE / length);
        if (renewed) {
            out.putSigned(NEW_MEAN);
            mean = own;
            out.put(Float.floatToIntBits(mean), Float.SIZE);
        }
        double wanted = Math.max(SILENT * steps, steps * Math.log(energy(block, mean) / length) / Math.log(4));
        int change = Math.abs(wanted - scaleIndex) < HYSTERESIS ? 0 : (int) Math.round(wanted) - scaleIndex;
        out.putSigned(change < NEW_MEAN ? change : change + 1);
        scaleIndex += change;
    }

    void read(Bits in) {
        int number = in.getSigned();
        if (number == NEW_MEAN) {
            mean = Float.intBitsToFloat(in.get(Float.SIZE));
            number = in.getSigned();
        }
        scaleIndex += number < NEW_MEAN ? number : number - 1;
        require(
                Float.isFinite(mean) && scaleIndex >= SILENT * steps && scaleIndex <= LOUDEST * steps,
                "a mean or a scale is out of range");
    }

    private static double energy(double[] block, double centre) {
        double energy = 0;
        for (double value : block) {
            energy += (value - centre) * (value - centre);
        }
        return energy;
    }

    boolean isSilent() {
        return scaleIndex == SILENT * steps;
    }

    double mean() {
        return mean;
    }

    double scale() {
        return StrictMath.pow(2, (double) scaleIndex / steps);
    }
}
