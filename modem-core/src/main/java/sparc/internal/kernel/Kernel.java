package sparc.internal.kernel;

/**
 * The hot loops. None allocates.
 *
 * <p>A <em>group</em> is {@value #LANES} sections side by side: entry j of its section s lies at 16·j + s, so work on
 * whole sections runs straight down vectors of any width. A <em>block</em> is a whole number of groups, and its length
 * is a power of two. H is the unnormalised Walsh-Hadamard matrix.
 */
public interface Kernel {

    /** Sections in a group. This belongs to the format, not the processor. */
    int LANES = 16;

    /** No likelihood is below 2^−40 of its section's best: denormal floats are slow, and Java cannot flush them. */
    float LIKELIHOOD_OCTAVES = 40;

    /** Keeps long products clear of denormals, and is too small to change a decision. */
    float TINY = 1e-15f;

    /** {@code vector} or {@code scalar}. */
    String name();

    /** block = H · (signs ∘ input). */
    void signThenTransform(Floats input, Floats signs, int signsAt, Floats block);

    /** sum += signs ∘ (H · block). The block is overwritten. */
    void transformThenAdd(Floats block, Floats signs, int signsAt, Floats sum);

    /**
     * Replaces one contribution to a residual by a newer one: fresh = present ∘ sum − onsager · residual; residual +=
     * contribution − fresh; contribution = fresh; sum = 0.
     *
     * @return the energy of the new residual
     */
    float exchange(Floats sum, Floats present, float onsager, Floats contribution, Floats residual);

    /**
     * Turns a group's weights into likelihoods: exp(gain · precision · (echo · weight + block)), scaled so that no
     * section's largest exceeds 1.
     *
     * @param gains one per section
     * @param totals receives each section's sum
     */
    void likelihoods(Floats group, Floats block, int at, Floats gains, float echo, float precision, Floats totals);

    /** group ∘= prior, with each section's new sum in totals. */
    void weigh(Floats group, Floats prior, Floats totals);

    /**
     * Scales each section of a group so that it sums to its gain, and copies the group into the block.
     *
     * @param totals each section's present sum
     * @param certainties receives each section's sum of squared probabilities
     */
    void normalise(Floats group, Floats totals, Floats gains, Floats block, int at, Floats certainties);

    /** The position of each section's largest entry. Entries are positive; those within 1% may count as equal. */
    void largest(Floats group, int[] positions, int at);

    /** Multiplies each section of a group by H. */
    void transformSections(Floats group);

    /** product = left ∘ right + {@link #TINY}. The product may be either operand. */
    void multiply(Floats left, Floats right, Floats product);

    /** The inner product of the right with as much of the left, from the given place on. */
    float dot(Floats left, int at, Floats right);

    default float dot(Floats left, Floats right) {
        return dot(left, 0, right);
    }

    /** output[i] = Σ taps[k] · input[i + stride·k], for the first {@code count}, which is a multiple of 16. */
    void filter(Floats input, float[] taps, int stride, Floats output, int count);

    /** folded[j] = Σ input[i] · signs[at + i], over the i that are j modulo its length. */
    void fold(Floats input, Floats signs, int at, Floats folded);

    /** The transpose: sum[i] += folded[i modulo its length] · signs[at + i]. */
    void unfold(Floats folded, Floats signs, int at, Floats sum);

    /** Multiplies all the values, of which there are 32 or more, by H. */
    void transform(Floats values);

    /** Lists the positions at which a value's size exceeds the threshold, and returns how many there are. */
    int beyond(Floats values, float threshold, int[] positions);

    /** sum += factor · values. */
    void addScaled(Floats values, float factor, Floats sum);

    /** Divides each section by its first entry, and multiplies the result into the product. */
    void normaliseSpectrum(Floats group, Floats product);

    /** Entry j of the target's section s = max(floor, entry rows[j] of the source's section (s + shift) mod 16). */
    void permute(Floats source, int[] rows, int shift, float floor, Floats target);
}
