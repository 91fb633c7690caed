package sparc.internal.quantise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The practical Wyner-Ziv code: successive cancellation, of which only the bins are kept, and AMP on the side
 * information. Quantising wants the powers to fall geometrically, which leaves each section too weak to be decoded whole.
 * So the bins vary instead: a sub-section holds as many columns as AMP can tell apart at that section's strength. For one
 * thread.
 */
public final class BinnedQuantiser {
    public static final int SAMPLES = 4096;

    private static final int COLUMN_BITS = 10;
    private static final int COLUMNS = 1 << COLUMN_BITS;
    private static final long SEED = 2;
    private static final double SHARE = Gains.share(COLUMNS, SAMPLES, 0.743);
    /** While AMP's wave passes, a section of ratio ν can resolve this part of ν/2 nats. At 1.1 the wave stops. */
    private static final double WAVE = 0.98;
    /** When it has passed, errors are rare if √ν exceeds the first of these times √(2·ln M′) by the second. */
    private static final double FLOOR_SLOPE = 0.6;

    private static final double FLOOR_MARGIN = 2.2;
    private static final int DESIGN_ROUNDS = 12;

    private final double noise;
    private final int[] binSizes;
    private final float[] gains;
    private final HadamardSections dictionary;
    private @Nullable BeamSearch search;
    private @Nullable CodewordFinder finder;

    /** Its bins take at most the given bits in all. The side information is the source plus noise of the given variance. */
    public BinnedQuantiser(int bits, double noise) {
        this.noise = noise;
        // The bins depend on the final distortion, and that on how many sections they leave room for.
        int[] sizes = {};
        for (int round = 0; round < DESIGN_ROUNDS; round++) {
            sizes = design(bits, StrictMath.pow(1 - SHARE, sizes.length));
        }
        binSizes = sizes;
        gains = Gains.geometric(sizes.length, SHARE);
        dictionary = new HadamardSections(sizes.length, COLUMNS, SAMPLES, false, SEED);
    }

    /** Fractions of a bit are carried from each section to the next. */
    private int[] design(int bits, double distortion) {
        IntStream.Builder sizes = IntStream.builder();
        double resolvable = 0;
        int left = bits;
        for (double residual = 1; ; residual *= 1 - SHARE) {
            double energy = SAMPLES * SHARE * residual;
            double margin = Math.max(0, Math.sqrt(energy / (distortion + noise)) - FLOOR_MARGIN) / FLOOR_SLOPE;
            resolvable += Math.min(WAVE * energy / (residual + noise), margin * margin) / (2 * StrictMath.log(2));
            int resolved = (int) resolvable;
            resolvable -= resolved;
            left -= COLUMN_BITS - resolved;
            if (left < 0) {
                return sizes.build().toArray();
            }
            sizes.add(1 << resolved);
        }
    }

    public int sections() {
        return binSizes.length;
    }

    /** The bits of a section's bin. */
    public int bits(int section) {
        return COLUMN_BITS - Integer.numberOfTrailingZeros(binSizes[section]);
    }

    public int[] encode(float[] source) {
        search = search == null ? new BeamSearch(dictionary, gains, 1, true) : search;
        int[] bins = search.nearest(source, sections());
        Arrays.setAll(bins, section -> bins[section] / binSizes[section]);
        return bins;
    }

    public float[] decode(int[] bins, float[] side) {
        if (sections() == 0) {
            return blend(new float[SAMPLES], side, 1, noise);
        }
        finder = finder == null ? new CodewordFinder(dictionary, gains, binSizes) : finder;
        finder.find(side, bins);
        return blend(finder.mean(), side, distortion(), noise);
    }

    /** Whether the last block's codeword was found, as far as the residual can tell. */
    public boolean wasResolved() {
        return finder == null || finder.residualVariance() < 2 * (distortion() + noise);
    }

    private double distortion() {
        return StrictMath.pow(1 - SHARE, sections());
    }

    /** The best estimate of a source that is the codeword plus the distortion, and is the side information less the noise. */
    public static float[] blend(float[] codeword, float[] side, double distortion, double noise) {
        float weight = (float) (distortion / (distortion + noise));
        for (int i = 0; i < codeword.length; i++) {
            codeword[i] += weight * (side[i] - codeword[i]);
        }
        return codeword;
    }
}
