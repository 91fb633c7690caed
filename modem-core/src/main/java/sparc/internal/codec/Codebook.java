package sparc.internal.codec;

import sparc.internal.code.Sparc;
import sparc.internal.outer.OuterCodec;
import sparc.internal.outer.ReedSolomonCodec;
import sparc.internal.outer.Uncoded;
import sparc.internal.outer.ldpc.LdpcCodec;
import sparc.internal.util.BoundedCache;
import sparc.internal.util.SplitMix64;
import sparc.profile.OuterCode;
import sparc.profile.Profile;

/** Everything that is generated from a profile. Immutable. */
public final class Codebook {

    private static final int DICTIONARY_SEED = 0;
    private static final int GRAPH_SEED = 1;

    /** Profiles arrive from the network, so only the last few are kept. */
    private static final BoundedCache<Profile, Codebook> RECENT = new BoundedCache<>(8);

    private final Sparc sparc;
    private final OuterCodec outer;
    private final int[] informationSections;
    private final int bitsPerSection;

    private Codebook(Profile profile) {
        long dictionarySeed = SplitMix64.derive(profile.seed(), DICTIONARY_SEED);
        sparc = new Sparc(profile.powers(), profile.sectionSize(), profile.samples(), dictionarySeed);
        outer = outerCodec(profile);
        informationSections = outer.informationSections();
        bitsPerSection = profile.bitsPerSection();
    }

    public static Codebook of(Profile profile) {
        return RECENT.get(profile, Codebook::new);
    }

    private static OuterCodec outerCodec(Profile profile) {
        if (profile.outerCode() instanceof OuterCode.ReedSolomon code) {
            return new ReedSolomonCodec(profile.sections(), profile.sectionSize(), code);
        }
        if (profile.outerCode() instanceof OuterCode.Ldpc code) {
            long seed = SplitMix64.derive(profile.seed(), GRAPH_SEED);
            return new LdpcCodec(profile.sections(), profile.sectionSize(), code, seed);
        }
        return new Uncoded(profile.sections());
    }

    public Sparc sparc() {
        return sparc;
    }

    OuterCodec outer() {
        return outer;
    }

    /** Bytes that hold the information bits, most significant first. The last may be partly used. */
    public int informationBytes() {
        return (informationSections.length * bitsPerSection + Byte.SIZE - 1) / Byte.SIZE;
    }

    /** Spreads information over its sections, and adds the parity. */
    void toSymbols(byte[] information, int[] symbols) {
        int bits = 0;
        int held = 0;
        int next = 0;
        for (int section : informationSections) {
            for (; held < bitsPerSection; held += Byte.SIZE) {
                bits = bits << Byte.SIZE | Byte.toUnsignedInt(information[next++]);
            }
            held -= bitsPerSection;
            symbols[section] = (bits >>> held) & ((1 << bitsPerSection) - 1);
        }
        outer.addParity(symbols);
    }

    /** The inverse of {@link #toSymbols}. Unused bits of the last byte become zero. */
    void toInformation(int[] symbols, byte[] information) {
        int bits = 0;
        int held = 0;
        int next = 0;
        for (int section : informationSections) {
            bits = bits << bitsPerSection | symbols[section];
            for (held += bitsPerSection; held >= Byte.SIZE; held -= Byte.SIZE) {
                information[next++] = (byte) (bits >>> (held - Byte.SIZE));
            }
        }
        if (held > 0) {
            information[next] = (byte) (bits << (Byte.SIZE - held));
        }
    }
}
