package sparc.internal.amp;

import sparc.internal.kernel.Floats;

/** The section side of the loop: it turns a group's correlations with the residual into new weights. */
interface Denoiser {

    /** Forgets the last frame. */
    default void reset() {}

    /** Called before each iteration but the first. */
    default void prepare(Beliefs beliefs) {}

    /**
     * Replaces the group's weights, and its correlations in the block, by the new weights.
     *
     * @param certainties receives how sure each section is, from 0 to 1
     */
    void denoise(int group, Floats weights, Floats block, int at, Residual residual, Floats certainties);

    /** Whether the weights follow the residual smoothly, so that the residual needs an Onsager term. */
    boolean isSmooth();
}
