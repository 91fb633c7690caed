package sparc.source;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.requireRange;

import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import sparc.internal.util.Checks;
import sparc.internal.util.SplitMix64;

/** Checks on what callers hand to the block codes, and the test signal by which tiny codes measure themselves. */
final class Blocks {
    private static final int TRIALS = 200;

    private Blocks() {}

    static void require(float[] block, int samples) {
        Checks.require(block.length == samples, "a block has %d samples, not %d", samples, block.length);
        for (int i = 0; i < samples; i++) {
            if (!(Math.abs(block[i]) < 1e9f)) {
                throw invalid("sample %d of a block is %s, and must be finite and under a billion", i, block[i]);
            }
        }
    }

    static void requireIndices(int[] indices, int count, IntUnaryOperator limits) {
        Checks.require(indices.length == count, "a block has %d indices, not %d", count, indices.length);
        for (int section = 0; section < count; section++) {
            requireRange("an index", indices[section], 0, limits.applyAsInt(section) - 1L);
        }
    }

    /** The mean power of what a function makes of Gaussian blocks. It is the same at both ends of a link. */
    static double meanPower(int samples, double variance, BiFunction<float[], SplitMix64, float[]> function) {
        SplitMix64 random = new SplitMix64(1);
        double energy = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            float[] block = new float[samples];
            for (int i = 0; i < samples; i++) {
                block[i] = (float) (Math.sqrt(variance) * random.nextGaussian());
            }
            for (float value : function.apply(block, random)) {
                energy += value * value;
            }
        }
        return energy / TRIALS / samples;
    }

    /** a·x + b·y. */
    static float[] mix(double a, float[] x, double b, float[] y) {
        float[] sum = new float[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = (float) (a * x[i] + b * y[i]);
        }
        return sum;
    }
}
