package sparc.sim.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * The sections' squared errors, summed by column block.
 *
 * @param total as a share of the signal's power
 * @param blocks each as a share of that block's power
 */
public record BlockErrors(double total, List<Double> blocks) {
    /** From each section's power and its squared error as a share of that power. */
    public static BlockErrors of(double[] powers, double[] errors, int columnBlocks) {
        int sectionsPerBlock = powers.length / columnBlocks;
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
        return new BlockErrors(total, blocks);
    }
}
