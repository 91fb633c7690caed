package sparc.sim.internal;

import static sparc.internal.util.Checks.requireRange;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import sparc.internal.util.BoundedCache;

/**
 * The least mean squared error in estimating one section of M columns, as a share of its power. It depends only on the
 * section's signal-to-noise ratio ν = n·P_l/τ².
 *
 * <p>The error is one minus the mean posterior probability of the true column. Adding Gumbel noise to every score and
 * taking the largest draws from the posterior, so that mean is ∫ F(x)^(M−1) dF(x − ν), where F is the distribution of
 * √ν·Normal + Gumbel. That is one integral for any M, with no sampling noise.
 */
public final class SectionMmse {

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final double ROOT_STEP = 0.125;
    private static final int POINTS = 128;
    private static final BoundedCache<Integer, SectionMmse> RECENT = new BoundedCache<>(16);

    /** The logarithm of the error, at even steps of √ν. */
    private final double[] errors = new double[POINTS];

    /** Likewise of the equivocation, which is half the area under the error from ν on. */
    private final double[] equivocations = new double[POINTS];

    private final int sectionSize;

    private SectionMmse(int sectionSize) {
        this.sectionSize = sectionSize;
        double area = 0;
        double previous = 0;
        for (int point = POINTS - 1; point >= 0; point--) {
            double root = point * ROOT_STEP;
            double error = integrate(sectionSize, root);
            area += ROOT_STEP * (previous + error * root) / 2;
            previous = error * root;
            errors[point] = Math.log(error);
            equivocations[point] = Math.log(area / Math.log(2));
        }
    }

    /** The table for sections of M columns. */
    public static SectionMmse of(int sectionSize) {
        requireRange("the section size", sectionSize, 2, 1 << 16);
        return RECENT.get(sectionSize, SectionMmse::new);
    }

    /** The error at ratio ν. */
    public double at(double ratio) {
        return lookUp(errors, ratio);
    }

    /** The bits of the section that remain unknown at ratio ν. */
    public double equivocation(double ratio) {
        return lookUp(equivocations, ratio);
    }

    /** The chance that the likeliest column is the wrong one at ratio ν: 1 − E Φ(√ν + Z)^(M−1). */
    public double errorProbability(double ratio) {
        double root = Math.sqrt(ratio);
        double error = 0;
        // Errors come from Z near −√ν/2, and past −20 there are none to speak of.
        for (double z = -20; z <= 8; z += 0.1) {
            error -= 0.1
                    * NORMAL.density(z)
                    * Math.expm1((sectionSize - 1) * Math.log1p(-NORMAL.survivalProbability(root + z)));
        }
        return error;
    }

    private static double lookUp(double[] table, double ratio) {
        double position = Math.sqrt(ratio) / ROOT_STEP;
        if (!(position < POINTS - 1)) {
            return 0;
        }
        int left = (int) position;
        return Math.exp(table[left] + (position - left) * (table[left + 1] - table[left]));
    }

    private static double integrate(int sectionSize, double root) {
        double step = 0.1 * (1 + root);
        double ratio = root * root;
        double error = 0;
        for (double x = -4 - 8 * root; x < 30 + ratio + 8 * root; x += step) {
            double anotherExceeds = -Math.expm1((sectionSize - 1) * Math.log1p(-Math.min(1, tail(x, root))));
            error += step * anotherExceeds * density(x - ratio, root);
        }
        return error;
    }

    private static double tail(double x, double root) {
        return overNormal(root, shift -> -Math.expm1(-Math.exp(shift - x)));
    }

    private static double density(double x, double root) {
        return overNormal(root, shift -> Math.exp(shift - x - Math.exp(shift - x)));
    }

    /** The mean of f(root · Normal), in steps small enough for a function that changes on a scale of 1. */
    private static double overNormal(double root, DoubleUnaryOperator function) {
        double step = 0.6 / (1 + root);
        double mean = 0;
        for (double z = -9; z <= 9; z += step) {
            mean += step * NORMAL.density(z) * function.applyAsDouble(root * z);
        }
        return mean;
    }
}
