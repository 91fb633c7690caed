package sparc.internal.amp;

import sparc.internal.code.Dictionary;
import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernel;

/**
 * The residual z: the received samples less what each slab of sections explains, with the Onsager correction that keeps
 * the remainder Gaussian. A slab's share is kept, so it can be replaced without touching the others.
 */
final class Residual {

    /** A sample 80 dB above the signal holds no information, and its square could overflow. */
    private static final float LARGEST_SAMPLE = 1e4f;

    /** Keeps the scores finite on a channel without noise. */
    private static final float LEAST_VARIANCE = 1e-6f;

    private final Dictionary dictionary;
    private final Kernel kernel;
    private final Floats values;
    private final Floats present;
    private final Floats sum;
    private final Floats[] contributions;
    private int count;
    private float energy;

    Residual(Dictionary dictionary, Kernel kernel, int slabs) {
        this.dictionary = dictionary;
        this.kernel = kernel;
        values = new Floats(dictionary.blockLength());
        present = new Floats(dictionary.blockLength());
        sum = new Floats(dictionary.blockLength());
        contributions = Floats.several(slabs, dictionary.blockLength());
    }

    static boolean isUsable(float sample) {
        return Math.abs(sample) <= LARGEST_SAMPLE;
    }

    /** An unusable sample becomes one more row that was not sent. */
    void start(float[] samples) {
        count = 0;
        double total = 0;
        for (int i = 0; i < samples.length; i++) {
            boolean usable = isUsable(samples[i]);
            float sample = usable ? samples[i] : 0;
            values.set(dictionary.row(i), sample);
            present.set(dictionary.row(i), usable ? 1 : 0);
            count += usable ? 1 : 0;
            total += sample * sample;
        }
        energy = (float) total;
        for (Floats contribution : contributions) {
            contribution.fill(0);
        }
    }

    /** The number of usable samples. */
    int count() {
        return count;
    }

    /** τ², estimated as ‖z‖²/n. */
    float variance() {
        return Math.max(LEAST_VARIANCE, energy / Math.max(1, count));
    }

    void correlate(int block, Floats correlations) {
        dictionary.correlate(kernel, block, values, correlations);
    }

    /** Adds a block to the new contribution of the slab in hand. */
    void collect(int block, Floats weights) {
        dictionary.superpose(kernel, block, weights, sum);
    }

    /** Puts the collected blocks in place of the slab's last contribution. */
    void replace(int slab, double unresolvedPower) {
        energy = kernel.exchange(sum, present, (float) (unresolvedPower / variance()), contributions[slab], values);
    }
}
