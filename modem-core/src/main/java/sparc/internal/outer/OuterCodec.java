package sparc.internal.outer;

import sparc.internal.kernel.Kernel;

/** A systematic outer code, built for one profile. Immutable. */
public interface OuterCodec {

    /** The sections that carry information, in the order in which they are filled. */
    int[] informationSections();

    /** Fills in the other sections. */
    void addParity(int[] symbols);

    /** A decoder for one thread. */
    OuterDecoder newDecoder(Kernel kernel);
}
