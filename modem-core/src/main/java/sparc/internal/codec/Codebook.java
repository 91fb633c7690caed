package sparc.internal.codec;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparc.internal.code.Sparc;
import sparc.internal.outer.BinaryLdpcCodec;
import sparc.internal.outer.OuterCodec;
import sparc.internal.outer.ReedSolomonCodec;
import sparc.internal.outer.Uncoded;
import sparc.internal.outer.ldpc.LdpcCodec;
import sparc.internal.util.BoundedCache;
import sparc.internal.util.SplitMix64;
import sparc.profile.DictionaryType;
import sparc.profile.OuterCode;
import sparc.profile.Profile;

/** Everything that is generated from a profile. Immutable. */
public final class Codebook {

    private static final int DICTIONARY_SEED = 0;
    private static final int GRAPH_SEED = 1;

    /** Profiles arrive from the network, so only the last few are kept, and only one of those that store a matrix. */
    private static final BoundedCache<Profile, Codebook> RECENT = new BoundedCache<>(8);

    private static final BoundedCache<Profile, Codebook> RECENT_LARGE = new BoundedCache<>(1);

    private final Profile profile;
    private final Sparc sparc;
    private final OuterCodec outer;

    /** For each information bit, 32 times its section plus its place value there. */
    private final int[] places;

    private Codebook(Profile profile) {
        this.profile = profile;
        sparc = new Sparc(
                profile.powers(),
                profile.sectionSize(),
                profile.samples(),
                profile.coupling(),
                profile.dictionary(),
                SplitMix64.derive(profile.seed(), DICTIONARY_SEED));
        outer = outerCodec(profile);
        int width = profile.bitsPerSection();
        places = IntStream.range(0, profile.sections() * width)
                .filter(bit -> !outer.isParity(bit / width, bit % width))
                .map(bit -> Integer.SIZE * (bit / width) + width - 1 - bit % width)
                .toArray();
    }

    public static Codebook of(Profile profile) {
        return (profile.dictionary() == DictionaryType.SIGNED_HADAMARD ? RECENT : RECENT_LARGE)
                .get(profile, Codebook::new);
    }

    private static OuterCodec outerCodec(Profile profile) {
        if (profile.outerCode() instanceof OuterCode.ReedSolomon code) {
            return new ReedSolomonCodec(profile.sections(), profile.sectionSize(), code);
        }
        if (profile.outerCode() instanceof OuterCode.Ldpc code) {
            return new LdpcCodec(
                    profile.sections(), profile.sectionSize(), code, SplitMix64.derive(profile.seed(), GRAPH_SEED));
        }
        if (profile.outerCode() instanceof OuterCode.BinaryLdpc code) {
            return new BinaryLdpcCodec(profile.sections(), profile.sectionSize(), code);
        }
        return new Uncoded();
    }

    Profile profile() {
        return profile;
    }

    public Sparc sparc() {
        return sparc;
    }

    OuterCodec outer() {
        return outer;
    }

    /** Spreads information over the bits that are not parity, most significant first, and adds the parity. */
    void toSymbols(byte[] information, int[] symbols) {
        Arrays.fill(symbols, 0);
        for (int i = 0; i < places.length; i++) {
            int bit = (information[i >>> 3] >>> (7 - (i & 7))) & 1;
            symbols[places[i] >>> 5] |= bit << (places[i] & 31);
        }
        outer.addParity(symbols);
    }

    /** The inverse of {@link #toSymbols}. Unused bits of the last byte become zero. */
    void toInformation(int[] symbols, byte[] information) {
        Arrays.fill(information, (byte) 0);
        for (int i = 0; i < places.length; i++) {
            int bit = (symbols[places[i] >>> 5] >>> (places[i] & 31)) & 1;
            information[i >>> 3] |= (byte) (bit << (7 - (i & 7)));
        }
    }
}
