package sparc.sim.design;

import java.util.Arrays;
import sparc.Snr;
import sparc.profile.PowerAllocation;

/** Finds the power allocation that lets a {@link StallModel} bear the most noise, by gradient descent on its levels. */
final class AllocationSearch {

    private static final int LEVELS = 33;

    /** Left free, the search starves the last few sections. The model allows that, but belief propagation does not. */
    private static final int LEVEL_TAIL = 5;

    /** More gain nothing. */
    static final int FULL_STEPS = 400;

    private static final double FIRST_STEP_DB = 0.15;
    private static final double PROBE_DB = 0.01;

    private static final double TOLERATED_STALLS = 0.02;

    /**
     * Early stalls come from the other sections' interference, so less noise hardly cures them. Left alone they make an
     * error floor; these weights price them in, 0.6 dB above the threshold and with no noise.
     */
    private static final double FLOOR_WEIGHT = 50;

    private static final double NOISELESS_WEIGHT = 1000;

    private final StallModel model;
    private final double rate;

    /** An allocation, and the SNR at which the model expects it to lose one frame in a hundred. */
    record Result(PowerAllocation.Shaped allocation, Snr threshold) {}

    AllocationSearch(StallModel model, double rate) {
        this.model = model;
        this.rate = rate;
    }

    Result run(int steps) {
        double[] levels = new double[LEVELS];
        // Start from the exponential allocation with a level tail.
        Arrays.setAll(levels, i -> -6 * rate * Math.min(0.8, i / (LEVELS - 1.0)));
        double[] momentum = new double[LEVELS];
        for (int step = 0; step < steps; step++) {
            double[] gradient = gradient(levels, bearableNoise(levels));
            double norm = Math.sqrt(Arrays.stream(gradient).map(g -> g * g).sum() / LEVELS) + 1e-12;
            double length = FIRST_STEP_DB * Math.pow(1 - (double) step / steps, 2);
            for (int i = 0; i < LEVELS; i++) {
                momentum[i] = 0.8 * momentum[i] + 0.2 * gradient[i] / norm;
                levels[i] -= length * momentum[i];
            }
            sortDescending(levels);
            levelTail(levels);
        }
        double weakest = levels[LEVELS - 1];
        Arrays.setAll(levels, i -> Math.round(100 * (levels[i] - weakest)) / 100.0);
        return new Result(shape(levels), new Snr(1 / bearableNoise(levels)));
    }

    private double[] gradient(double[] levels, double noiseVariance) {
        double here = cost(path(levels), noiseVariance);
        double[] gradient = new double[LEVELS];
        for (int i = 0; i < LEVELS; i++) {
            double[] probe = levels.clone();
            probe[i] += PROBE_DB;
            gradient[i] = cost(path(probe), noiseVariance) - here;
        }
        return gradient;
    }

    private double bearableNoise(double[] levels) {
        StallModel.Path path = path(levels);
        double high = Snr.shannonLimit(rate).noiseVariance();
        double low = high / 10;
        for (int halving = 0; halving < 12; halving++) {
            double middle = Math.sqrt(low * high);
            if (cost(path, middle) > TOLERATED_STALLS) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    private static double cost(StallModel.Path path, double noiseVariance) {
        return path.stalls(noiseVariance)
                + FLOOR_WEIGHT * path.stalls(noiseVariance / Snr.ofDb(0.6).linear())
                + NOISELESS_WEIGHT * path.stalls(0);
    }

    private StallModel.Path path(double[] levels) {
        return model.path(shape(levels), 1.1 + Snr.shannonLimit(rate).noiseVariance());
    }

    private static PowerAllocation.Shaped shape(double[] levels) {
        return new PowerAllocation.Shaped(Arrays.stream(levels).boxed().toList());
    }

    private static void levelTail(double[] levels) {
        double mean =
                Arrays.stream(levels, LEVELS - LEVEL_TAIL, LEVELS).average().orElseThrow();
        Arrays.fill(levels, LEVELS - LEVEL_TAIL, LEVELS, mean);
    }

    private static void sortDescending(double[] levels) {
        Arrays.setAll(levels, i -> -levels[i]);
        Arrays.sort(levels);
        Arrays.setAll(levels, i -> -levels[i]);
    }
}
