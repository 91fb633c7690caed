package sparc.internal.amp;

import static sparc.internal.kernel.Kernel.LANES;

import java.util.Arrays;
import sparc.internal.code.Sparc;
import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernel;

/**
 * The rule of the adaptive successive hard-decision decoder. A section takes its best column for good once that
 * column's normalised correlation crosses a threshold, and contributes nothing until then.
 */
final class ThresholdDenoiser implements Denoiser {

    private final Sparc sparc;
    private final double threshold;

    /** Each section's best column so far. */
    private final int[] columns;

    private final boolean[] decided;

    ThresholdDenoiser(Sparc sparc, double threshold) {
        this.sparc = sparc;
        this.threshold = threshold;
        columns = new int[LANES * sparc.groups()];
        decided = new boolean[columns.length];
    }

    @Override
    public void reset() {
        Arrays.fill(decided, false);
    }

    @Override
    public void denoise(int group, Floats weights, Floats block, int at, Residual residual, Floats certainties) {
        double needed = threshold * Math.sqrt(residual.echo() / residual.precision());
        weights.fill(0);
        for (int lane = 0; lane < LANES; lane++) {
            int section = LANES * group + lane;
            if (!decided[section]) {
                columns[section] = best(block, at + lane);
                decided[section] = block.get(at + LANES * columns[section] + lane) > needed;
            }
            // An undecided section keeps a trace of its best column, as the guess to make if decoding ends here.
            weights.set(LANES * columns[section] + lane, decided[section] ? sparc.gain(section) : Kernel.TINY);
            certainties.set(lane, decided[section] ? 1 : 0);
        }
        block.copyFrom(weights, at);
    }

    private int best(Floats block, int first) {
        int best = 0;
        float largest = Float.NEGATIVE_INFINITY;
        for (int column = 0; column < sparc.sectionSize(); column++) {
            if (block.get(first + LANES * column) > largest) {
                largest = block.get(first + LANES * column);
                best = column;
            }
        }
        return best;
    }

    @Override
    public boolean isSmooth() {
        return false;
    }
}
