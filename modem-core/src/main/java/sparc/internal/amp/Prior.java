package sparc.internal.amp;

import org.jspecify.annotations.Nullable;
import sparc.internal.kernel.Floats;

/** What is known about sections from outside the channel. It turns AMP's plain denoiser into a joint one. */
public interface Prior {

    /** Forgets the last frame. */
    default void reset() {}

    /** Called before each iteration but the first. */
    default void prepare(Beliefs beliefs) {}

    /**
     * Takes a group's new likelihoods, and returns the weights to multiply them by, or null if all columns are alike.
     * In each iteration it is called for the unsettled groups, in order.
     */
    default @Nullable Floats exchange(int group, Floats likelihoods) {
        return null;
    }
}
