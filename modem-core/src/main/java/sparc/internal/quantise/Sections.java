package sparc.internal.quantise;

import sparc.internal.kernel.Floats;
import sparc.internal.util.SplitMix64;
import sparc.profile.DictionaryType;

/**
 * A dictionary that is used one section at a time, with entries of variance 1. Its sections may have any size. For one
 * thread.
 */
public interface Sections {
    /** The Hadamard kinds are one here, since each section is a block of its own. */
    static Sections of(DictionaryType type, int sections, int sectionSize, int samples, long seed) {
        SplitMix64 random = new SplitMix64(seed);
        return switch (type) {
            case SIGNED_HADAMARD, SECTION_HADAMARD -> new HadamardSections(sections, sectionSize, samples, false, seed);
            case GAUSSIAN -> new DenseSections(sections, sectionSize, samples, random::nextGaussian);
            case BERNOULLI -> new DenseSections(sections, sectionSize, samples, random::nextSign);
        };
    }

    /** M. */
    int size();

    /** n. */
    int samples();

    /** The length of a vector on the sample side, which is zero where it holds no sample. */
    int length();

    /** Where a sample lies in such a vector. */
    default int row(int sample) {
        return sample;
    }

    /** Whether the second half of a section is the negative of the first, and so has no correlations of its own. */
    default boolean isMirrored() {
        return false;
    }

    /** A section's correlations with the residual, in an array that the next call reuses. Any past M mean nothing. */
    Floats correlate(int section, Floats residual);

    /** sum += gain · column. */
    void add(int section, int column, float gain, Floats sum);

    /** A column's squared length. */
    default float energy(int section, int column) {
        return samples();
    }

    /** No column's is less. */
    default float leastEnergy() {
        return samples();
    }

    default void load(float[] samples, Floats vector) {
        for (int i = 0; i < samples(); i++) {
            vector.set(row(i), samples[i]);
        }
    }

    /** The sum of one column from each of the first sections, as many as there are symbols. */
    default float[] codeword(int[] symbols, float[] gains) {
        Floats sum = new Floats(length());
        for (int section = 0; section < symbols.length; section++) {
            add(section, symbols[section], gains[section], sum);
        }
        return unload(sum);
    }

    default float[] unload(Floats sum) {
        float[] samples = new float[samples()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = sum.get(row(i));
        }
        return samples;
    }
}
