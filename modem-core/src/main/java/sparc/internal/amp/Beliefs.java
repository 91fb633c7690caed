package sparc.internal.amp;

import sparc.internal.kernel.Floats;

/** What the decoder believes about each section so far. */
public interface Beliefs {

    /** A group's posterior probabilities, each section scaled by its gain. Not to be changed. */
    Floats weights(int group);

    /** The chance that a column drawn from the section's posterior is the wrong one: 1 − Σp². */
    float doubt(int section);

    /** Whether the group is so sure that the decoder has stopped visiting it. */
    boolean isSettled(int group);

    /** Writes each section's likeliest column. */
    void decide(int[] symbols);

    /** The total doubt of the groups from this one on, which is a little more than the errors to expect. */
    double doubtFrom(int group);
}
