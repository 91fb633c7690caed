package sparc.profile;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import sparc.internal.frame.FrameLayout;

/**
 * One code, completely specified. Creating a profile checks its limits and allocates nothing.
 *
 * @param name up to 64 letters, digits, spaces and {@code . _ + -}, starting with a letter or digit
 * @param sections L
 * @param sectionSize M, the columns in a section: a power of two
 * @param samples n, the real samples in a frame
 * @param seed chooses the dictionary and the outer code's graph
 * @param thresholdEbN0Db the Eb/N0 at which one frame in a hundred is lost, if that was measured
 */
public record Profile(
        String name,
        int sections,
        int sectionSize,
        int samples,
        PowerAllocation allocation,
        OuterCode outerCode,
        long seed,
        OptionalDouble thresholdEbN0Db) {

    static final int MAX_SECTIONS = 1 << 15;
    private static final int MAX_SECTION_SIZE = 1 << 16;
    private static final int MAX_COLUMNS = 1 << 24;
    private static final int MAX_SAMPLES = 1 << 18;
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{M}\\p{N} ._+-]{0,62}[\\p{L}\\p{M}\\p{N}._+-])?");

    public Profile {
        require(
                NAME.matcher(name).matches(),
                "name must be 1 to 64 letters, digits, spaces or . _ + -, starting with a letter or digit");
        int informationBits = informationBits(sections, sectionSize, outerCode);
        requireRange("samples", samples, 1, MAX_SAMPLES);
        requireRange("the rate in bits per sample", (double) informationBits / samples, 0.01, 8);
        thresholdEbN0Db.ifPresent(db -> requireRange("threshold_ebn0_db", db, -10, 60));
    }

    /** A profile with seed 0 and the frame length that comes nearest to the given rate. */
    public static Profile of(
            String name, int sections, int sectionSize, double rate, PowerAllocation allocation, OuterCode outerCode) {
        requireRange("rate", rate, 0.01, 8);
        int samples = (int) Math.round(informationBits(sections, sectionSize, outerCode) / rate);
        return new Profile(name, sections, sectionSize, samples, allocation, outerCode, 0, OptionalDouble.empty());
    }

    private static int informationBits(int sections, int sectionSize, OuterCode outerCode) {
        requireRange("sections", sections, 1, MAX_SECTIONS);
        requireRange("section_size", sectionSize, 2, MAX_SECTION_SIZE);
        require(Integer.bitCount(sectionSize) == 1, "section_size must be a power of two, not %d", sectionSize);
        requireRange("sections × section_size", (long) sections * sectionSize, 2, MAX_COLUMNS);
        return sections * Integer.numberOfTrailingZeros(sectionSize) - outerCode.parityBits(sections, sectionSize);
    }

    /** The same code under another name. */
    public Profile withName(String newName) {
        return new Profile(newName, sections, sectionSize, samples, allocation, outerCode, seed, thresholdEbN0Db);
    }

    /** Another code of the same design. */
    public Profile withSeed(long newSeed) {
        return new Profile(name, sections, sectionSize, samples, allocation, outerCode, newSeed, thresholdEbN0Db);
    }

    /** The same code with a measured threshold. */
    public Profile withThreshold(double ebN0Db) {
        return new Profile(
                name, sections, sectionSize, samples, allocation, outerCode, seed, OptionalDouble.of(ebN0Db));
    }

    /** log₂M. */
    public int bitsPerSection() {
        return Integer.numberOfTrailingZeros(sectionSize);
    }

    /** The bits that enter the outer code, the frame's header and CRC among them. */
    public int informationBits() {
        return informationBits(sections, sectionSize, outerCode);
    }

    /** The user's bytes in a full frame. */
    public int payloadBytes() {
        return Math.max(0, informationBits() / Byte.SIZE - FrameLayout.OVERHEAD);
    }

    /** R, in information bits per real sample. */
    public double rate() {
        return (double) informationBits() / samples;
    }

    /** Each section's power P_l; they sum to 1. */
    public double[] powers() {
        return allocation.powers(sections, (double) sections * bitsPerSection() / samples);
    }
}
