package sparc.profile;

import static sparc.internal.util.Checks.require;

import sparc.internal.util.Keywords;

/** How the dictionary's columns are made. All perform alike; they differ in speed and memory. */
public enum DictionaryType {
    /** Hadamard blocks with random signs. Much the fastest, and it takes next to no memory. */
    SIGNED_HADAMARD,
    /** For each section, its own random rows of a Hadamard matrix. It stores L·n row numbers. */
    SECTION_HADAMARD,
    /** Independent normal entries, as in the theory. It stores all n·L·M. */
    GAUSSIAN,
    /** Independent entries of ±1. It stores all n·L·M. */
    BERNOULLI;

    private static final long MAX_STORED = 1 << 26;

    /** The constant with this name, in any letter case and with hyphens or underscores. */
    public static DictionaryType named(String name) {
        return Keywords.parse(DictionaryType.class, "dictionary", name);
    }

    void requireFits(int sections, int sectionSize, int samples) {
        // Sections are stored sixteen at a time.
        long padded = (sections + 15) / 16 * 16L;
        long stored = switch (this) {
            case SIGNED_HADAMARD -> 0;
            case SECTION_HADAMARD -> padded * samples;
            case GAUSSIAN, BERNOULLI -> padded * samples * sectionSize;
        };
        require(
                stored <= MAX_STORED,
                "a %s dictionary of this size would take %,d MiB, and the limit is %d MiB; use signed-hadamard or a smaller code",
                Keywords.of(this),
                ((stored * Float.BYTES - 1) >> 20) + 1,
                (MAX_STORED * Float.BYTES) >> 20);
    }
}
