package sparc.internal.code;

import static sparc.internal.kernel.Kernel.LANES;

import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernel;
import sparc.internal.util.SplitMix64;
import sparc.profile.DictionaryType;

/**
 * A matrix of columns with entries of variance 1, which is used a block of groups at a time. The 1/√n of the usual
 * notation is in the sections' gains. Immutable.
 */
public interface Dictionary {

    /** A dictionary of the given kind, with the given number of rows. */
    static Dictionary of(DictionaryType type, int sections, int sectionSize, int samples, long seed) {
        int groups = (sections - 1) / LANES + 1;
        SplitMix64 random = new SplitMix64(seed);
        return switch (type) {
            case SIGNED_HADAMARD -> new SignedHadamardDictionary(groups, sectionSize, samples, random);
            case SECTION_HADAMARD -> new SectionHadamardDictionary(groups, sectionSize, samples, random);
            case GAUSSIAN -> new DenseDictionary(groups, sectionSize, samples, random::nextGaussian);
            case BERNOULLI -> new DenseDictionary(groups, sectionSize, samples, random::nextSign);
        };
    }

    /** What {@link #groupsPerBlock()} would be, without building anything. */
    static int groupsPerBlock(DictionaryType type, int sectionSize, int samples) {
        return type == DictionaryType.SIGNED_HADAMARD
                ? SignedHadamardDictionary.order(sectionSize, samples) / (LANES * sectionSize)
                : 1;
    }

    /**
     * Half the squared distance per sample between two columns of a section: 1 if they are independent, and M/(M−1) if they
     * sum to zero, as a simplex does.
     */
    static double separation(DictionaryType type, int sectionSize) {
        return type == DictionaryType.SIGNED_HADAMARD ? sectionSize / (sectionSize - 1.0) : 1;
    }

    /** The length of a vector on the sample side: a multiple of 16, with room for every sample. */
    int length();

    /** Where a sample lies in such a vector. */
    default int row(int sample) {
        return sample;
    }

    default int groupsPerBlock() {
        return 1;
    }

    /** correlations = A_blockᵀ · residual, where the residual is zero in the places that hold no sample. */
    void correlate(Kernel kernel, int block, Floats residual, Floats correlations);

    /** sum += A_block · weights. The weights are overwritten, and places that hold no sample gain meaningless values. */
    void superpose(Kernel kernel, int block, Floats weights, Floats sum);
}
