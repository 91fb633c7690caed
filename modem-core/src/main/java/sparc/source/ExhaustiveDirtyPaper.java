package sparc.source;

import static sparc.internal.util.Checks.requireRange;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparc.Snr;
import sparc.internal.quantise.BeamSearch;
import sparc.internal.quantise.Gains;
import sparc.internal.quantise.Sections;

/**
 * Costa's scheme as the monograph gives it, for a tiny code. The message is a bin. The sender takes the codeword u′ of that
 * bin that is nearest to the interference s, and sends κ·u′ − α·s; the receiver searches every codeword. A tiny code
 * quantises badly, so what it sends is scaled down to a measured power of 1. For one thread.
 */
public final class ExhaustiveDirtyPaper {
    private final CodeSize size;
    private final int binSize;
    private final Sections dictionary;
    private final float[] gains;
    private final BeamSearch search;
    private final double alpha;
    private final double kappa;
    private final double scale;

    /**
     * Both ends must be given the same.
     *
     * @param interference its power, over the sender's
     * @param snr what α is chosen for
     */
    public ExhaustiveDirtyPaper(CodeSize size, int binSize, double interference, Snr snr) {
        requireRange("the interference's power", interference, 0.01, 100);
        size.binRate(binSize);
        this.size = size;
        this.binSize = binSize;
        alpha = 1 / (1 + snr.noiseVariance());
        kappa = (1 + alpha * alpha * interference) / (alpha * interference);
        dictionary = size.draw();
        gains = Gains.flat(size.sections(), alpha * interference / kappa);
        search = BeamSearch.exhaustive(dictionary, gains);
        scale = 1
                / Math.sqrt(Blocks.meanPower(
                        size.samples(),
                        interference,
                        (block, random) -> transmit(
                                IntStream.generate(() -> random.nextInt(bins()))
                                        .limit(size.sections())
                                        .toArray(),
                                block,
                                1)));
    }

    /** The bins of each section. */
    public int bins() {
        return size.sectionSize() / binSize;
    }

    /** The message's bits per sample. */
    public double rate() {
        return size.binRate(binSize);
    }

    /** What to transmit for a message, which is a bin for each section. */
    public float[] encode(int[] message, float[] interference) {
        size.requireBlock(interference);
        Blocks.requireIndices(message, size.sections(), section -> bins());
        return transmit(message, interference, scale);
    }

    private float[] transmit(int[] message, float[] interference, double factor) {
        return Blocks.mix(
                factor * kappa,
                dictionary.codeword(search.nearest(interference, message, binSize), gains),
                -factor * alpha,
                interference);
    }

    /** The message. What arrives is (κ + 1 − α)·u′ and a remainder, with both κ and α scaled. */
    public int[] decode(float[] received) {
        size.requireBlock(received);
        float[] target = Blocks.mix(1 / (scale * (kappa - alpha) + 1), received, 0, received);
        return Arrays.stream(search.nearest(target, size.sections()))
                .map(column -> column / binSize)
                .toArray();
    }
}
