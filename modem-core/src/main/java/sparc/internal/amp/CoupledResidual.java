package sparc.internal.amp;

import java.util.Arrays;
import sparc.internal.code.Band;
import sparc.internal.code.BaseMatrix;
import sparc.internal.code.Dictionary;
import sparc.internal.code.Sparc;
import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernel;

/**
 * AMP's residual for a spatially coupled code, in which each slab is a band. Every row block r has its own variance
 * φ_r, measured as its mean z². A band hears each row in proportion to √W_rc/φ_r, so it leans on the rows that the
 * decoding wave has already cleared.
 */
final class CoupledResidual implements Residual {

    private final Sparc sparc;
    private final BaseMatrix base;
    private final Kernel kernel;
    private final boolean swept;

    private final float[] values;
    private final float[] present;
    private final float[] pending;
    private final float[][] contributions;
    private final int[] counts;
    private final float[] variances;
    private final Floats spread;
    private final Floats sum;

    private Band band;
    private float echo;

    /** Unless swept, no change takes effect until the iteration ends. */
    CoupledResidual(Sparc sparc, Kernel kernel, boolean swept) {
        this.sparc = sparc;
        this.kernel = kernel;
        this.swept = swept;
        base = sparc.base();
        band = sparc.band(0);
        values = new float[sparc.samples()];
        present = new float[sparc.samples()];
        pending = new float[sparc.samples()];
        counts = new int[base.rows()];
        variances = new float[base.rows()];
        spread = sparc.newRows();
        sum = sparc.newRows();
        contributions = new float[base.columns()][];
        Arrays.setAll(
                contributions,
                column -> new float
                        [Arrays.stream(base.rowsOf(column)).map(base::length).sum()]);
    }

    @Override
    public void start(float[] samples) {
        for (int row = 0; row < base.rows(); row++) {
            counts[row] = 0;
            for (int i = base.firstSample(row), end = base.firstSample(row + 1); i < end; i++) {
                boolean usable = Estimator.isUsable(samples[i]);
                values[i] = usable ? samples[i] : 0;
                present[i] = usable ? 1 : 0;
                counts[row] += usable ? 1 : 0;
            }
            update(row);
        }
        for (float[] contribution : contributions) {
            Arrays.fill(contribution, 0);
        }
    }

    @Override
    public void focus(int slab) {
        band = sparc.band(slab);
        Dictionary dictionary = band.dictionary();
        spread.fill(0);
        sum.fill(0);
        echo = 0;
        for (Band.Stretch stretch : band.stretches()) {
            float weight = stretch.scale() / variances[stretch.rowBlock()];
            echo += stretch.scale() * weight * counts[stretch.rowBlock()];
            for (int i = 0; i < stretch.length(); i++) {
                spread.set(dictionary.row(stretch.firstRow() + i), weight * values[stretch.firstSample() + i]);
            }
        }
    }

    @Override
    public float echo() {
        return echo;
    }

    /** The variances are already in the correlations and the echo. */
    @Override
    public float precision() {
        return 1;
    }

    @Override
    public void correlate(int firstGroup, Floats correlations) {
        band.dictionary().correlate(kernel, block(firstGroup), spread, correlations);
    }

    @Override
    public void collect(int firstGroup, Floats weights) {
        band.dictionary().superpose(kernel, block(firstGroup), weights, sum);
    }

    private int block(int firstGroup) {
        return firstGroup % sparc.groupsPerBand() / sparc.groupsPerBlock();
    }

    @Override
    public void replace(int slab, double sensitivity) {
        Dictionary dictionary = band.dictionary();
        float[] contribution = contributions[slab];
        for (Band.Stretch stretch : band.stretches()) {
            float onsager = (float) (sensitivity * stretch.scale() * stretch.scale() / variances[stretch.rowBlock()]);
            for (int i = 0; i < stretch.length(); i++) {
                int sample = stretch.firstSample() + i;
                int row = stretch.firstRow() + i;
                float fresh =
                        present[sample] * stretch.scale() * sum.get(dictionary.row(row)) - onsager * values[sample];
                pending[sample] += contribution[row] - fresh;
                contribution[row] = fresh;
            }
            if (swept) {
                update(stretch.rowBlock());
            }
        }
    }

    @Override
    public void endIteration() {
        for (int row = 0; row < base.rows() && !swept; row++) {
            update(row);
        }
    }

    /** Applies a row block's pending change, and measures its variance. */
    private void update(int row) {
        float energy = 0;
        for (int i = base.firstSample(row), end = base.firstSample(row + 1); i < end; i++) {
            values[i] += pending[i];
            pending[i] = 0;
            energy += values[i] * values[i];
        }
        variances[row] = Math.max(LEAST_VARIANCE, energy / Math.max(1, counts[row]));
    }

    @Override
    public float variance() {
        float energy = 0;
        int count = 0;
        for (int row = 0; row < base.rows(); row++) {
            energy += variances[row] * counts[row];
            count += counts[row];
        }
        return Math.max(LEAST_VARIANCE, energy / Math.max(1, count));
    }
}
