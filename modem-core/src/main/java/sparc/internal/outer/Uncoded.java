package sparc.internal.outer;

import sparc.internal.kernel.Kernel;

/** No outer code: every section carries information. */
public final class Uncoded implements OuterCodec, OuterDecoder {

    @Override
    public boolean isParity(int section, int bit) {
        return false;
    }

    @Override
    public void addParity(int[] symbols) {}

    @Override
    public OuterDecoder newDecoder(Kernel kernel) {
        return this;
    }
}
