package sparc.sim.theory;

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
}
