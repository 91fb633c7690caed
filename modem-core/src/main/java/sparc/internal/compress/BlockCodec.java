package sparc.internal.compress;

import org.jspecify.annotations.Nullable;

/** The code for a block that has been brought to mean 0 and variance 1. For one thread. */
interface BlockCodec {
    /** The samples in a block: a power of two. */
    int length();

    /** How finely a block's scale is given, in steps to a doubling. */
    int scaleSteps();

    /** Writes at most this many bits, and returns the reconstruction if an encoder can know it. */
    float @Nullable [] encode(float[] block, int bits, Bits out);

    /** The copy is the block's side information, or zeros for a code that takes none. */
    float[] decode(Bits in, int bits, float[] copy);

    /** Whether the last block was decoded as the encoder meant. */
    default boolean wasResolved() {
        return true;
    }
}
