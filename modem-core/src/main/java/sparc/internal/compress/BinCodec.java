package sparc.internal.compress;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparc.internal.quantise.BinnedQuantiser;
import sparc.internal.util.BoundedCache;

/** A block as the bins of a Wyner-Ziv code. */
final class BinCodec implements BlockCodec {
    /** A code is designed for its bits, so they are rounded down to a multiple of this, and few codes are needed. */
    private static final int GRAIN = 64;

    private final double noise;
    private final BoundedCache<Integer, BinnedQuantiser> codes = new BoundedCache<>(3);
    private boolean resolved;

    BinCodec(double noise) {
        this.noise = noise;
    }

    @Override
    public int length() {
        return BinnedQuantiser.SAMPLES;
    }

    /** AMP's wave has little margin for a wrong scale. */
    @Override
    public int scaleSteps() {
        return 32;
    }

    private BinnedQuantiser code(int bits) {
        return codes.get(bits / GRAIN * GRAIN, rounded -> new BinnedQuantiser(rounded, noise));
    }

    @Override
    public float @Nullable [] encode(float[] block, int bits, Bits out) {
        BinnedQuantiser code = code(bits);
        int[] bins = code.encode(block);
        for (int section = 0; section < bins.length; section++) {
            out.put(bins[section], code.bits(section));
        }
        return null;
    }

    @Override
    public float[] decode(Bits in, int bits, float[] copy) {
        BinnedQuantiser code = code(bits);
        float[] block = code.decode(
                IntStream.range(0, code.sections())
                        .map(section -> in.get(code.bits(section)))
                        .toArray(),
                copy);
        resolved = code.wasResolved();
        return block;
    }

    @Override
    public boolean wasResolved() {
        return resolved;
    }
}
