package sparc.source;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import sparc.internal.quantise.Sections;
import sparc.profile.DictionaryType;

/**
 * The dictionary of a block code.
 *
 * @param sections L
 * @param sectionSize M, which need not be a power of two
 * @param samples n
 * @param dictionary the two Hadamard kinds are the same here, with one section to a block
 */
public record CodeSize(int sections, int sectionSize, int samples, DictionaryType dictionary) {
    private static final long SEED = 0;

    /** Checks the limits. */
    public CodeSize {
        requireRange("sections", sections, 1, 1 << 15);
        requireRange("the section size", sectionSize, 2, 1 << 16);
        requireRange("samples", samples, 1, 1 << 18);
    }

    /** L·log₂M / n. */
    public double rate() {
        return sections * Math.log(sectionSize) / Math.log(2) / samples;
    }

    Sections draw() {
        return Sections.of(dictionary, sections, sectionSize, samples, SEED);
    }

    /** The rate of the bins alone, if each section is cut into sub-sections of this many columns. */
    double binRate(int binSize) {
        require(
                binSize >= 1 && sectionSize % binSize == 0 && binSize < sectionSize,
                "the bin size must be a proper divisor of the section size %d, not %d",
                sectionSize,
                binSize);
        return rate() * (1 - Math.log(binSize) / Math.log(sectionSize));
    }

    void requireBlock(float[] block) {
        Blocks.require(block, samples);
    }
}
