package sparc.internal.code;

import static sparc.internal.kernel.Kernel.LANES;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import sparc.internal.kernel.Floats;
import sparc.profile.Coupling;
import sparc.profile.DictionaryType;

/** Bands of a dictionary, with a power for each section. Immutable, and shared by a profile's encoders and decoders. */
public final class Sparc {

    private final int sections;
    private final int sectionSize;
    private final float separation;
    private final BaseMatrix base;
    private final Band[] bands;
    private final Floats[] gains;

    /** Section l gets power {@code powers[l]}. Band c draws its dictionary from {@code seed + c}. */
    public Sparc(double[] powers, int sectionSize, int samples, Coupling coupling, DictionaryType type, long seed) {
        this(
                powers,
                sectionSize,
                samples,
                coupling,
                Dictionary.separation(type, sectionSize),
                (column, rows) ->
                        Dictionary.of(type, powers.length / coupling.columnBlocks(), sectionSize, rows, seed + column));
    }

    /** An uncoupled code on the given dictionary, whose columns are as far apart as independent ones. */
    public Sparc(double[] powers, int sectionSize, int samples, Dictionary dictionary) {
        this(powers, sectionSize, samples, new Coupling.None(), 1, (column, rows) -> dictionary);
    }

    private Sparc(
            double[] powers,
            int sectionSize,
            int samples,
            Coupling coupling,
            double separation,
            BiFunction<Integer, Integer, Dictionary> dictionaries) {
        this.sections = powers.length;
        this.sectionSize = sectionSize;
        this.separation = (float) separation;
        base = new BaseMatrix(coupling, samples, powers);
        // Every dictionary has the rows of the widest band, so that one set of buffers serves all.
        int rows = IntStream.range(0, base.columns())
                .map(column ->
                        Arrays.stream(base.rowsOf(column)).map(base::length).sum())
                .max()
                .orElseThrow();
        bands = new Band[base.columns()];
        Arrays.setAll(bands, column -> new Band(dictionaries.apply(column, rows), base, column));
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
        return base.samples();
    }

    /** See {@link Dictionary#separation}. */
    public float separation() {
        return separation;
    }

    public BaseMatrix base() {
        return base;
    }

    public Band band(int column) {
        return bands[column];
    }

    /** Groups of 16 sections. The last may be filled up with sections of no power. */
    public int groups() {
        return gains.length;
    }

    public int groupsPerBand() {
        return groups() / bands.length;
    }

    public int groupsPerBlock() {
        return bands[0].dictionary().groupsPerBlock();
    }

    public Floats newGroup() {
        return new Floats(groupLength());
    }

    /** Room for the columns of one block. */
    public Floats newBlock() {
        return new Floats(groupsPerBlock() * groupLength());
    }

    /** Room for a vector on the sample side of any band's dictionary. */
    public Floats newRows() {
        return new Floats(bands[0].dictionary().length());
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
