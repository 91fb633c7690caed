package sparc.internal.code;

import static sparc.internal.kernel.Kernel.LANES;

import java.util.Arrays;
import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernel;

/** Sums one column from each section, a block at a time, so the message vector β never exists. For one thread. */
public final class SparcEncoder {

    /** The symbol of a section that is left out of the sum. */
    public static final int SILENT = -1;

    private final Sparc sparc;
    private final Kernel kernel;
    private final Floats weights;
    private final Floats sum;

    public SparcEncoder(Sparc sparc, Kernel kernel) {
        this.sparc = sparc;
        this.kernel = kernel;
        weights = sparc.newBlock();
        sum = sparc.newRows();
    }

    /** Writes the codeword in which section l takes its column {@code symbols[l]}. */
    public void encode(int[] symbols, float[] samples) {
        Arrays.fill(samples, 0);
        int sectionsPerBand = LANES * sparc.groupsPerBand();
        for (int column = 0; column < sparc.base().columns(); column++) {
            Band band = sparc.band(column);
            int first = column * sectionsPerBand;
            superpose(band.dictionary(), symbols, first, Math.min(first + sectionsPerBand, sparc.sections()));
            for (Band.Stretch stretch : band.stretches()) {
                for (int i = 0; i < stretch.length(); i++) {
                    samples[stretch.firstSample() + i] +=
                            stretch.scale() * sum.get(band.dictionary().row(stretch.firstRow() + i));
                }
            }
        }
    }

    private void superpose(Dictionary dictionary, int[] symbols, int from, int to) {
        int sectionsPerBlock = LANES * dictionary.groupsPerBlock();
        sum.fill(0);
        for (int first = from; first < to; first += sectionsPerBlock) {
            weights.fill(0);
            for (int section = first; section < Math.min(first + sectionsPerBlock, to); section++) {
                if (symbols[section] != SILENT) {
                    int groupAt = (section - first) / LANES * sparc.groupLength();
                    weights.set(groupAt + LANES * symbols[section] + section % LANES, sparc.gain(section));
                }
            }
            dictionary.superpose(kernel, (first - from) / sectionsPerBlock, weights, sum);
        }
    }
}
