package sparc.spark;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import sparc.sim.Batch;
import sparc.sim.ErrorCounts;
import sparc.sim.Runner;
import sparc.stream.Receiver;

/**
 * Runs batches as Spark tasks.
 *
 * <pre>{@code
 * ErrorCounts counts = Simulation.of(profile).frames(1_000_000_000).on(SparkRunner.on(context)).run(snr);
 * }</pre>
 *
 * <p>A batch is a pure function, so Spark may run it again anywhere when a worker dies. Batches go out in rounds of one
 * job each, and the next round is queued behind the last, so no core waits for a straggler.
 */
public final class SparkRunner implements Runner {
    private static final int TASKS_PER_CORE = 2;
    private static final int ROUNDS_IN_FLIGHT = 2;

    private final JavaSparkContext context;

    private SparkRunner(JavaSparkContext context) {
        this.context = context;
    }

    /**
     * A runner that stops the context when it is closed. The executors need sparc's jars, and the JVM flag {@code
     * --add-modules jdk.incubator.vector}, which Spark 4 gives them.
     */
    public static SparkRunner on(JavaSparkContext context) {
        return new SparkRunner(context);
    }

    @Override
    public Flux<ErrorCounts> run(Flux<Batch> batches) {
        AtomicInteger gathered = new AtomicInteger();
        // The cores are counted afresh for each round, since workers come and go.
        return batches.bufferUntil(batch -> gathered.updateAndGet(
                                count -> count + 1 >= TASKS_PER_CORE * context.defaultParallelism() ? 0 : count + 1)
                        == 0)
                .flatMapSequential(this::submit, ROUNDS_IN_FLIGHT, 1)
                .concatMapIterable(pieces -> pieces, 1);
    }

    /** Cancelling a job only marks its tasks; they are short, and end by themselves. */
    private Mono<List<ErrorCounts>> submit(List<Batch> round) {
        return Mono.using(
                () -> context.parallelize(new ArrayList<>(round), round.size())
                        .flatMap(SparkRunner::execute)
                        .collectAsync(),
                job -> Mono.fromCallable(() -> await(job)).subscribeOn(Schedulers.boundedElastic()),
                job -> job.cancel(true));
    }

    private static List<ErrorCounts> await(JavaFutureAction<List<ErrorCounts>> job)
            throws IOException, InterruptedException {
        try {
            return job.get();
        } catch (ExecutionException e) {
            throw new IOException(
                    "Spark gave up: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    /** The scalar kernel is many times slower, and rounds differently, so its counts could not be mixed with others. */
    private static Iterator<ErrorCounts> execute(Batch batch) {
        if (!Receiver.kernel().equals("vector")) {
            throw new IllegalStateException(
                    "an executor lacks the vector kernel; give it --add-modules jdk.incubator.vector");
        }
        return batch.run().iterator();
    }

    @Override
    public Duration batchTime() {
        return Duration.ofSeconds(1);
    }

    @Override
    public void close() {
        context.close();
    }
}
