package sparc.internal.codec;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import sparc.internal.amp.Amp;
import sparc.internal.code.Sparc;
import sparc.internal.kernel.Kernel;
import sparc.internal.outer.OuterDecoder;

/**
 * Samples to information bits: runs AMP until the outer code proposes a word that the caller accepts, or progress
 * stops. It asks the caller, in practice a CRC, because a word can satisfy the outer code and still be wrong. For one
 * thread.
 */
public final class Decoder {

    private static final int MAX_ITERATIONS = 200;
    private static final int SLABS = 12;

    private final Codebook codebook;
    private final OuterDecoder outer;
    private final Amp amp;
    private final Encoder encoder;
    private final StallDetector stall;
    private final int[] symbols;
    private final float[] codeword;

    public Decoder(Codebook codebook, Kernel kernel) {
        this.codebook = codebook;
        Sparc sparc = codebook.sparc();
        outer = codebook.outer().newDecoder(kernel);
        amp = new Amp(sparc, kernel, outer, SLABS);
        encoder = new Encoder(codebook, kernel);
        stall = new StallDetector();
        symbols = new int[sparc.sections()];
        codeword = new float[sparc.samples()];
    }

    /**
     * Decodes one frame.
     *
     * @param samples as received, with the signal at power 1 and NaN for what was lost
     * @param information receives the accepted word, or else the best guess
     */
    public Decoding decode(float[] samples, byte[] information, Predicate<byte[]> check) {
        BooleanSupplier judge = () -> {
            codebook.toInformation(symbols, information);
            return check.test(information);
        };
        amp.start(samples);
        stall.reset();
        while (amp.iterations() < MAX_ITERATIONS && !stall.isStalled()) {
            amp.iterate();
            if (outer.propose(amp, symbols, judge)) {
                encoder.encode(information, codeword);
                Arrays.setAll(symbols, encoder::symbol);
                return outcome(true, samples);
            }
            stall.record(amp.residualVariance());
            if (stall.isSlow()) {
                amp.unsettle();
            }
        }
        amp.decide(symbols);
        return outcome(judge.getAsBoolean(), samples);
    }

    /** The column that a section took in the last result. */
    public int symbol(int section) {
        return symbols[section];
    }

    private Decoding outcome(boolean accepted, float[] samples) {
        int usable = 0;
        double noise = 0;
        for (int i = 0; i < samples.length; i++) {
            if (Amp.isUsable(samples[i])) {
                usable++;
                noise += (samples[i] - codeword[i]) * (samples[i] - codeword[i]);
            }
        }
        double variance = accepted ? noise / usable : Math.max(0, amp.residualVariance() - amp.unresolvedPower());
        return new Decoding(accepted, amp.iterations(), usable > 0 ? variance : Double.NaN, samples.length - usable);
    }
}
