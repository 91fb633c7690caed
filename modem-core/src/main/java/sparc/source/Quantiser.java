package sparc.source;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.function.BiFunction;
import sparc.internal.quantise.BeamSearch;
import sparc.internal.quantise.Gains;
import sparc.internal.quantise.Sections;

/** A SPARC as a lossy code for blocks of mean 0 and variance 1. For one thread. */
public final class Quantiser {
    /** How the successive-cancellation encoder picks a section's column. */
    public enum Rule {
        /** The one that correlates best with the residual. */
        CORRELATION,
        /** The one that leaves the least residual, which differs only where columns differ in length. */
        DISTANCE
    }

    private final CodeSize size;
    private final Sections dictionary;
    private final float[] gains;
    private final BeamSearch search;

    private Quantiser(CodeSize size, float[] gains, BiFunction<Sections, float[], BeamSearch> searches) {
        this.size = size;
        this.gains = gains;
        dictionary = size.draw();
        search = searches.apply(dictionary, gains);
    }

    /** The monograph's successive-cancellation encoder, with its coefficients c_l² = 2·ln M·(1 − 2R/L)^(l−1). */
    public static Quantiser successive(CodeSize size, Rule rule) {
        double share = 2 * Math.log(size.sectionSize()) / size.samples();
        require(share < 1, "successive cancellation needs more than 2·ln M samples in a block");
        return new Quantiser(
                size,
                Gains.geometric(size.sections(), share),
                (dictionary, gains) -> new BeamSearch(dictionary, gains, 1, rule == Rule.DISTANCE));
    }

    /** A search that keeps this many paths, with coefficients tuned to what it can achieve. */
    public static Quantiser beam(CodeSize size, int width) {
        requireRange("the beam's width", width, 1, 1 << 16);
        Gains.Shape shape = Gains.Shape.forBeam(size.sections(), size.sectionSize(), size.samples(), width);
        return new Quantiser(
                size,
                shape.gains(size.sections()),
                (dictionary, gains) -> new BeamSearch(dictionary, gains, width, true));
    }

    /** The nearest of all codewords, with equal coefficients. M^(L−1) may be 65,536 at most, and less for large sections or blocks. */
    public static Quantiser exhaustive(CodeSize size) {
        return new Quantiser(size, Gains.flat(size.sections(), 1 - bound(size.rate())), BeamSearch::exhaustive);
    }

    /** The least distortion that any code of this rate has on a Gaussian source of variance 1: 2^(−2R). */
    public static double bound(double rate) {
        return Math.pow(4, -rate);
    }

    /** Its dictionary. */
    public CodeSize size() {
        return size;
    }

    /** A column for each section. */
    public int[] encode(float[] block) {
        size.requireBlock(block);
        return search.nearest(block, size.sections());
    }

    /** The reconstruction. Only the first sections' columns need be given, for a coarser one. */
    public float[] decode(int[] columns) {
        Blocks.requireIndices(columns, Math.min(columns.length, size.sections()), section -> size.sectionSize());
        return dictionary.codeword(columns, gains);
    }

    /** The nearest within one bin. */
    int[] encode(float[] block, int[] bins, int binSize) {
        return search.nearest(block, bins, binSize);
    }
}
