package sparc.transport.journal;

import org.jspecify.annotations.Nullable;

/** The raw records of a journal, in order. */
interface Records extends AutoCloseable {

    /** The next record, which may be damaged, or null if there is none yet. */
    byte @Nullable [] next();

    /** Says that the last record was damaged, so that its length is not to be trusted. */
    default void reject() {}

    @Override
    void close();
}
