package sparc.internal.code;

import static sparc.internal.kernel.Kernel.LANES;

import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernel;

/** Sums one column from each section, a block at a time, so the message vector β never exists. For one thread. */
public final class SparcEncoder {

    private final Sparc sparc;
    private final Kernel kernel;
    private final Floats weights;
    private final Floats sum;

    public SparcEncoder(Sparc sparc, Kernel kernel) {
        this.sparc = sparc;
        this.kernel = kernel;
        weights = new Floats(sparc.dictionary().blockLength());
        sum = new Floats(sparc.dictionary().blockLength());
    }

    /** Writes the codeword in which section l takes its column {@code symbols[l]}. */
    public void encode(int[] symbols, float[] samples) {
        Dictionary dictionary = sparc.dictionary();
        int sectionsPerBlock = LANES * dictionary.groupsPerBlock();
        sum.fill(0);
        for (int block = 0; block < dictionary.blocks(); block++) {
            weights.fill(0);
            int first = block * sectionsPerBlock;
            for (int section = first; section < Math.min(first + sectionsPerBlock, sparc.sections()); section++) {
                int groupAt = (section - first) / LANES * sparc.groupLength();
                weights.set(groupAt + LANES * symbols[section] + section % LANES, sparc.gain(section));
            }
            dictionary.superpose(kernel, block, weights, sum);
        }
        for (int sample = 0; sample < samples.length; sample++) {
            samples[sample] = sum.get(dictionary.row(sample));
        }
    }
}
