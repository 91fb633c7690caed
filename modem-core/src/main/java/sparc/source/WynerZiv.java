package sparc.source;

import static sparc.internal.util.Checks.requireRange;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparc.Snr;
import sparc.internal.quantise.BinnedQuantiser;

/**
 * Compression for a decoder that has a noisy copy of the source, which the encoder never sees. Each section is cut into
 * sub-sections, and only the chosen column's sub-section, its <em>bin</em>, is sent. The source has variance 1. For one
 * thread.
 */
public abstract class WynerZiv {
    private final Snr side;
    private final int samples;

    private WynerZiv(Snr side, int samples) {
        requireRange("the side information's SNR in dB", side.db(), -10, 60);
        this.side = side;
        this.samples = samples;
    }

    /** Successive cancellation and AMP, on blocks of 4,096 samples, with bins whose size varies by section. */
    public static WynerZiv practical(double rate, Snr side) {
        requireRange("rate", rate, 0.01, 12);
        return new Practical(rate, side);
    }

    /** The monograph's scheme, which searches every codeword and then the whole bin. Only a tiny code allows that. */
    public static WynerZiv exhaustive(CodeSize size, int binSize, Snr side) {
        return new Exhaustive(size, binSize, side);
    }

    /** The least distortion of any scheme at this rate, for a Gaussian source: Var(X|Y)·2^(−2R). */
    public static double bound(double rate, Snr side) {
        return Quantiser.bound(rate) / (1 + side.linear());
    }

    /** The source's variance over that of the noise in its copy. */
    public final Snr side() {
        return side;
    }

    /** The samples in a block. */
    public final int samples() {
        return samples;
    }

    /** The bits of the bins, per sample. */
    public abstract double rate();

    /** Each section's bin. */
    public abstract int[] encode(float[] block);

    /** The estimate of the block, from its bins and its noisy copy. */
    public abstract float[] decode(int[] bins, float[] copy);

    private static final class Practical extends WynerZiv {
        private final BinnedQuantiser code;

        Practical(double rate, Snr side) {
            super(side, BinnedQuantiser.SAMPLES);
            code = new BinnedQuantiser((int) (rate * samples()), side.noiseVariance());
        }

        @Override
        public double rate() {
            return (double) IntStream.range(0, code.sections()).map(code::bits).sum() / samples();
        }

        @Override
        public int[] encode(float[] block) {
            Blocks.require(block, samples());
            return code.encode(block);
        }

        @Override
        public float[] decode(int[] bins, float[] copy) {
            Blocks.require(copy, samples());
            Blocks.requireIndices(bins, code.sections(), section -> 1 << code.bits(section));
            return code.decode(bins, copy);
        }
    }

    private static final class Exhaustive extends WynerZiv {
        private final Quantiser quantiser;
        private final int binSize;
        private final double rate;
        /** Measured, since a tiny code is far from the bound. */
        private final double distortion;

        Exhaustive(CodeSize size, int binSize, Snr side) {
            super(side, size.samples());
            this.binSize = binSize;
            rate = size.binRate(binSize);
            quantiser = Quantiser.exhaustive(size);
            distortion = Blocks.meanPower(
                    samples(),
                    1,
                    (block, random) -> Blocks.mix(1, block, -1, quantiser.decode(quantiser.encode(block))));
        }

        @Override
        public double rate() {
            return rate;
        }

        @Override
        public int[] encode(float[] block) {
            return Arrays.stream(quantiser.encode(block))
                    .map(column -> column / binSize)
                    .toArray();
        }

        @Override
        public float[] decode(int[] bins, float[] copy) {
            Blocks.require(copy, samples());
            Blocks.requireIndices(
                    bins,
                    quantiser.size().sections(),
                    section -> quantiser.size().sectionSize() / binSize);
            return BinnedQuantiser.blend(
                    quantiser.decode(quantiser.encode(copy, bins, binSize)), copy, distortion, side().noiseVariance());
        }
    }
}
