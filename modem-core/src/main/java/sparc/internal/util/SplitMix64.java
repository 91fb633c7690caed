package sparc.internal.util;

import java.util.Arrays;

/**
 * The generator of Steele, Lea and Flood. Codebooks and scrambling are defined by its output, so it is part of the
 * format and cannot be left to a library.
 */
public final class SplitMix64 {

    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private long state;

    public SplitMix64(long seed) {
        state = seed;
    }

    /** A seed for the given branch of a seed, unrelated to the seeds of its other branches. */
    public static long derive(long seed, long branch) {
        return mix(mix(seed + GOLDEN_GAMMA) + branch * GOLDEN_GAMMA);
    }

    public long nextLong() {
        state += GOLDEN_GAMMA;
        return mix(state);
    }

    /** A value in [0, bound): the top 32 bits of the next output, scaled. */
    public int nextInt(int bound) {
        return (int) (((nextLong() >>> 32) * bound) >>> 32);
    }

    /** A value in [0, 1): the top 53 bits of the next output. */
    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    /** −1 if the next output's top bit is set, and otherwise 1. */
    public int nextSign() {
        return nextLong() < 0 ? -1 : 1;
    }

    /** A standard normal value, by the Box-Muller formula on two of {@link #nextDouble}. */
    public double nextGaussian() {
        double radius = Math.sqrt(-2 * StrictMath.log(1 - nextDouble()));
        return radius * StrictMath.cos(2 * Math.PI * nextDouble());
    }

    /** The first {@code count} steps of a Fisher-Yates shuffle of 0 … {@code size} − 1. */
    public int[] choose(int count, int size) {
        int[] values = new int[size];
        Arrays.setAll(values, i -> i);
        for (int i = 0; i < count; i++) {
            int other = i + nextInt(size - i);
            int chosen = values[other];
            values[other] = values[i];
            values[i] = chosen;
        }
        return Arrays.copyOf(values, count);
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
