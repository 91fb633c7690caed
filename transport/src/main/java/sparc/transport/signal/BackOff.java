package sparc.transport.signal;

import static sparc.internal.util.Checks.requireRange;

import java.util.function.UnaryOperator;

/**
 * Sets the level of IQ samples of power 1 for a format, and measures their peaks. A real format gets their real part.
 * For one thread.
 */
public final class BackOff implements UnaryOperator<float[]> {
    private final SignalFormat format;
    private final double db;
    private long instants;
    private long clipped;
    private double energy;
    private double peak;

    /** Each axis gets a root mean square this many decibels under full scale. */
    public BackOff(SignalFormat format, double db) {
        requireRange("the back-off in dB", db, -40, 100);
        this.format = format;
        this.db = db;
    }

    /**
     * The back-off that suits Gaussian symbols. At 12 dB, clipping and rounding to 8 bits do about equal harm, 40 dB down.
     * At 15 dB one value in 50 million clips. Complex floats have no full scale, and keep power 1.
     */
    public static double usualDb(SignalFormat format, Container container) {
        if (format.isFloat() && format.isComplex() && container != Container.WAV) {
            return 10 * Math.log10(2);
        }
        return format.bits() == Byte.SIZE ? 12 : 15;
    }

    @Override
    public float[] apply(float[] iq) {
        float gain = (float) (Math.sqrt(2) * Math.pow(10, -db / 20));
        int axes = format.isComplex() ? 2 : 1;
        float[] values = new float[iq.length / 2 * axes];
        for (int i = 0; i < iq.length / 2; i++) {
            double power = 0;
            for (int axis = 0; axis < axes; axis++) {
                float value = gain * iq[2 * i + axis];
                values[axes * i + axis] = value;
                power += value * value;
                clipped += !format.isFloat() && Math.abs(value) > 1 ? 1 : 0;
            }
            energy += power;
            peak = power > peak ? power : peak;
        }
        instants += iq.length / 2;
        return values;
    }

    /** The samples so far. */
    public long samples() {
        return instants;
    }

    /** The values among them that lay beyond full scale. */
    public long clippedValues() {
        return clipped;
    }

    /** Their peak power over their mean power, before clipping. */
    public double peakToAverageDb() {
        return 10 * Math.log10(peak * instants / energy);
    }
}
