package sparc.sim;

import static sparc.internal.util.Checks.requireRange;

import java.time.Duration;
import reactor.core.publisher.Flux;
import sparc.internal.util.OrderedParallel;

/** Where a simulation's batches are run. The counts do not depend on it. */
public interface Runner extends AutoCloseable {
    /** This many threads of this process. */
    static Runner threads(int count) {
        requireRange("threads", count, 1, OrderedParallel.MAX_THREADS);
        return batches -> OrderedParallel.map(batches, count, () -> Batch::run).concatMapIterable(pieces -> pieces, 1);
    }

    /** What each batch gives, in order. Batches are sized as they are asked for, so it should not ask far ahead. */
    Flux<ErrorCounts> run(Flux<Batch> batches);

    /** About how long a batch should take, to hide the cost of handing it out. */
    default Duration batchTime() {
        return Duration.ofMillis(20);
    }

    @Override
    default void close() {}
}
