package sparc.internal.amp;

import static sparc.internal.kernel.Kernel.LANES;

import java.util.Arrays;
import sparc.internal.code.Dictionary;
import sparc.internal.code.Sparc;
import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernel;

/**
 * The AMP iteration. With w the posterior scaled by each section's gain g = √P_l, it repeats
 *
 * <pre>
 *   posterior ∝ prior · exp(g · (n·w + Aᵀz) / τ²)
 *   z = y − A·w + z · (P − ‖w‖²) / τ²
 *   τ² = ‖z‖² / n
 * </pre>
 *
 * <p>It is not told the noise level: τ² is measured. The blocks are divided into <em>slabs</em>, and z is brought up
 * to date after each slab, so weak sections profit at once from the strong ones before them. That reaches the same
 * fixed points in fewer iterations. With one slab it is the textbook algorithm.
 *
 * <p>A slab that has no doubt left is <em>settled</em> and skipped. An error in it would stay, so the caller should
 * {@link #unsettle} before it gives up.
 *
 * <p>For one thread. Nothing is allocated after construction.
 */
public final class Amp implements Beliefs {

    /** The doubt per section below which a slab settles. */
    private static final double SETTLED_DOUBT = 2e-4;

    private final Sparc sparc;
    private final Kernel kernel;
    private final Prior prior;
    private final Residual residual;
    private final int groupsPerSlab;

    private final Floats[] weights;
    private final Floats[] certainties;
    private final boolean[] settled;
    private final Floats block;
    private final Floats totals = new Floats(LANES);
    private final int[] decisions;

    private int iterations;
    private boolean maySettle;

    /** Divides the blocks into at most {@code maxSlabs} slabs. */
    public Amp(Sparc sparc, Kernel kernel, Prior prior, int maxSlabs) {
        this.sparc = sparc;
        this.kernel = kernel;
        this.prior = prior;
        Dictionary dictionary = sparc.dictionary();
        groupsPerSlab = ((dictionary.blocks() - 1) / maxSlabs + 1) * dictionary.groupsPerBlock();
        settled = new boolean[(sparc.groups() - 1) / groupsPerSlab + 1];
        residual = new Residual(dictionary, kernel, settled.length);
        weights = Floats.several(sparc.groups(), sparc.groupLength());
        certainties = Floats.several(sparc.groups(), LANES);
        block = new Floats(dictionary.blockLength());
        decisions = new int[LANES * sparc.groups()];
    }

    /** Whether a sample takes part in decoding. One that is not finite, or is absurdly large, counts as erased. */
    public static boolean isUsable(float sample) {
        return Residual.isUsable(sample);
    }

    /** Begins a frame. */
    public void start(float[] samples) {
        residual.start(samples);
        for (Floats group : weights) {
            group.fill(0);
        }
        Arrays.fill(settled, false);
        prior.reset();
        iterations = 0;
        maySettle = true;
    }

    /** Visits every unsettled slab once. */
    public void iterate() {
        if (iterations++ > 0) {
            for (int slab = 0; slab < settled.length; slab++) {
                settled[slab] = maySettle && (settled[slab] || isSure(slab));
            }
            prior.prepare(this);
        }
        for (int slab = 0; slab < settled.length; slab++) {
            if (!settled[slab]) {
                update(slab);
            }
        }
    }

    private void update(int slab) {
        int groupsPerBlock = sparc.dictionary().groupsPerBlock();
        for (int first = slab * groupsPerSlab; first < endGroup(slab); first += groupsPerBlock) {
            // The block stays in the first-level cache from one transform to the other.
            residual.correlate(first / groupsPerBlock, block);
            int groups = Math.min(groupsPerBlock, sparc.groups() - first);
            for (int i = 0; i < groups; i++) {
                denoise(first + i, i * sparc.groupLength());
            }
            block.fillFrom(groups * sparc.groupLength(), 0);
            residual.collect(first / groupsPerBlock, block);
        }
        residual.replace(slab, unresolvedPower(firstSection(slab), endSection(slab)));
    }

    /** Replaces a group's correlations in the block by its new weights. */
    private void denoise(int group, int at) {
        Floats gains = sparc.gains(group);
        kernel.likelihoods(weights[group], block, at, gains, residual.count(), 1 / residual.variance(), totals);
        Floats known = prior.exchange(group, weights[group]);
        if (known != null) {
            kernel.weigh(weights[group], known, totals);
        }
        kernel.normalise(weights[group], totals, gains, block, at, certainties[group]);
    }

    /** Visits every slab again for the rest of this frame. */
    public void unsettle() {
        Arrays.fill(settled, false);
        maySettle = false;
    }

    public int iterations() {
        return iterations;
    }

    /** τ²: the noise, and the power of what is not yet decoded. */
    public double residualVariance() {
        return residual.variance();
    }

    /** The power that the decoder expects to have wrong, P − ‖w‖². */
    public double unresolvedPower() {
        return unresolvedPower(0, sparc.sections());
    }

    @Override
    public Floats weights(int group) {
        return weights[group];
    }

    @Override
    public float doubt(int section) {
        return Math.max(0, 1 - certainties[section / LANES].get(section % LANES));
    }

    @Override
    public double doubtFrom(int section) {
        return doubt(section, sparc.sections());
    }

    @Override
    public boolean isSettled(int group) {
        return settled[group / groupsPerSlab];
    }

    @Override
    public void decide(int[] symbols) {
        for (int group = 0; group < weights.length; group++) {
            kernel.largest(weights[group], decisions, LANES * group);
        }
        System.arraycopy(decisions, 0, symbols, 0, sparc.sections());
    }

    private boolean isSure(int slab) {
        return doubt(firstSection(slab), endSection(slab)) < SETTLED_DOUBT * (endSection(slab) - firstSection(slab));
    }

    private double doubt(int from, int to) {
        double total = 0;
        for (int section = from; section < to; section++) {
            total += doubt(section);
        }
        return total;
    }

    private double unresolvedPower(int from, int to) {
        double total = 0;
        for (int section = from; section < to; section++) {
            total += doubt(section) * sparc.gain(section) * sparc.gain(section);
        }
        return total;
    }

    private int endGroup(int slab) {
        return Math.min((slab + 1) * groupsPerSlab, sparc.groups());
    }

    private int firstSection(int slab) {
        return LANES * slab * groupsPerSlab;
    }

    private int endSection(int slab) {
        return Math.min(LANES * endGroup(slab), sparc.sections());
    }
}
