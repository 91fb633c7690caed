package sparc.internal.codec;

import sparc.internal.code.SparcEncoder;
import sparc.internal.kernel.Kernel;

/** Information bits to samples. The bits should look random, as a scrambled frame's do. For one thread. */
public final class Encoder {

    private final Codebook codebook;
    private final SparcEncoder inner;
    private final int[] symbols;

    public Encoder(Codebook codebook, Kernel kernel) {
        this.codebook = codebook;
        inner = new SparcEncoder(codebook.sparc(), kernel);
        symbols = new int[codebook.sparc().sections()];
    }

    public void encode(byte[] information, float[] samples) {
        codebook.toSymbols(information, symbols);
        inner.encode(symbols, samples);
    }

    /** The column that a section took in the last codeword. */
    public int symbol(int section) {
        return symbols[section];
    }
}
