package sparc.internal.outer;

import sparc.internal.kernel.Kernel;

/** A systematic outer code, built for one profile. Immutable. */
public interface OuterCodec {

    /** Whether a bit of a section, counted from the most significant, is parity. The others carry information. */
    boolean isParity(int section, int bit);

    /** Fills in the parity. */
    void addParity(int[] symbols);

    /** A decoder for one thread. */
    OuterDecoder newDecoder(Kernel kernel);
}
