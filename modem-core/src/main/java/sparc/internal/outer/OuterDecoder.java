package sparc.internal.outer;

import java.util.function.BooleanSupplier;
import sparc.internal.amp.Beliefs;
import sparc.internal.amp.Prior;

/** An outer code's part in decoding: it may advise AMP during each iteration, and proposes words after it. */
public interface OuterDecoder extends Prior {

    /** With more doubt than this beyond what the code can mend, no word is worth proposing yet. */
    double HOPEFUL_DOUBT = 2;

    /** Called when AMP has stopped making progress. Returns whether this has learnt something that may restart it. */
    default boolean intervene(Beliefs beliefs) {
        return false;
    }

    /**
     * Writes the words that seem likely into {@code symbols}, one after another, until the judge accepts one.
     *
     * @return whether it did
     */
    default boolean propose(Beliefs beliefs, int[] symbols, BooleanSupplier judge) {
        if (beliefs.doubtFrom(0) > HOPEFUL_DOUBT) {
            return false;
        }
        beliefs.decide(symbols);
        return judge.getAsBoolean();
    }
}
