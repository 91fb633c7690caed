package sparc.internal.code;

import static sparc.internal.kernel.Kernel.LANES;

import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernel;
import sparc.internal.util.SplitMix64;

/**
 * The signed-Hadamard dictionary A = [D₀H | D₁H | …], cut to n random rows. H is the Hadamard matrix of order B, and
 * each D is a random ±1 diagonal, so one block of B columns costs B·log B additions. Entries are ±1; the 1/√n is in
 * the sections' gains.
 *
 * <p>Vectors on the sample side stay in the B-long layout, with zeros in the rows that are not sent, so nothing is
 * gathered inside the decoding loop.
 *
 * <p>Each diagonal is a window onto one random sequence, 16 places on from the last. The product of any set of
 * different windows is again a random sequence, so the blocks are as unrelated as with independent signs, and the
 * signs fit the cache.
 */
public final class Dictionary {

    private final int blockLength;
    private final int blocks;
    private final int groupsPerBlock;
    private final int[] rows;
    private final Floats signs;

    public Dictionary(int sections, int sectionSize, int samples, long seed) {
        int groupLength = LANES * sectionSize;
        blockLength = Math.max(groupLength, Integer.highestOneBit(2 * samples - 1));
        groupsPerBlock = blockLength / groupLength;
        blocks = (sections - 1) / (LANES * groupsPerBlock) + 1;

        SplitMix64 random = new SplitMix64(seed);
        rows = random.choose(samples, blockLength);
        signs = new Floats(blockLength + LANES * (blocks - 1));
        for (int i = 0; i < signs.length(); i++) {
            signs.set(i, random.nextLong() < 0 ? -1 : 1);
        }
    }

    /** B: the least power of two that holds the frame, and a group of sections. */
    public int blockLength() {
        return blockLength;
    }

    public int blocks() {
        return blocks;
    }

    public int groupsPerBlock() {
        return groupsPerBlock;
    }

    /** Where a sample lies in the B-long layout. */
    public int row(int sample) {
        return rows[sample];
    }

    /** correlations = A_blockᵀ · residual. */
    public void correlate(Kernel kernel, int block, Floats residual, Floats correlations) {
        kernel.signThenTransform(residual, signs, LANES * block, correlations);
    }

    /** sum += A_block · weights. The weights are overwritten, and the rows that are not sent gain meaningless values. */
    public void superpose(Kernel kernel, int block, Floats weights, Floats sum) {
        kernel.transformThenAdd(weights, signs, LANES * block, sum);
    }
}
