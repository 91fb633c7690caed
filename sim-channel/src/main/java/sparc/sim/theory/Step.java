package sparc.sim.theory;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a decoder stands after one iteration, as predicted or as measured.
 *
 * @param residualVariance τ²
 * @param meanSquaredError ‖β − β̂‖²/n, as a share of the signal's power
 * @param blockErrors the same for each column block, as a share of that block's power
 */
public record Step(double residualVariance, double meanSquaredError, List<Double> blockErrors) {

    public Step {
        blockErrors = List.copyOf(blockErrors);
    }

    /** From each section's power and its squared error as a share of that power. */
    public static Step of(double residualVariance, double[] powers, double[] errors, int sectionsPerBlock) {
        List<Double> blocks = new ArrayList<>();
        double total = 0;
        for (int first = 0; first < powers.length; first += sectionsPerBlock) {
            double power = 0;
            double error = 0;
            for (int section = first; section < first + sectionsPerBlock; section++) {
                power += powers[section];
                error += powers[section] * errors[section];
            }
            blocks.add(error / power);
            total += error;
        }
        return new Step(residualVariance, total, blocks);
    }
}
