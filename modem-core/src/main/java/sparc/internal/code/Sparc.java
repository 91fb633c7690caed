package sparc.internal.code;

import static sparc.internal.kernel.Kernel.LANES;

import sparc.internal.kernel.Floats;

/** A dictionary with a power for each section. Immutable, and shared by all encoders and decoders of a profile. */
public final class Sparc {

    private final int sections;
    private final int sectionSize;
    private final int samples;
    private final Dictionary dictionary;
    private final Floats[] gains;

    /** Section l gets power {@code powers[l]}. */
    public Sparc(double[] powers, int sectionSize, int samples, long seed) {
        this.sections = powers.length;
        this.sectionSize = sectionSize;
        this.samples = samples;
        dictionary = new Dictionary(sections, sectionSize, samples, seed);
        gains = Floats.several((sections - 1) / LANES + 1, LANES);
        for (int section = 0; section < sections; section++) {
            gains[section / LANES].set(section % LANES, (float) Math.sqrt(powers[section]));
        }
    }

    /** L. */
    public int sections() {
        return sections;
    }

    /** M. */
    public int sectionSize() {
        return sectionSize;
    }

    /** n. */
    public int samples() {
        return samples;
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    /** Groups of 16 sections. The last may be filled up with sections of no power. */
    public int groups() {
        return gains.length;
    }

    public int groupLength() {
        return LANES * sectionSize;
    }

    /** √P_l for each section of a group. */
    public Floats gains(int group) {
        return gains[group];
    }

    /** √P_l. */
    public float gain(int section) {
        return gains[section / LANES].get(section % LANES);
    }
}
