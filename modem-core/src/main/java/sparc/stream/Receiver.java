package sparc.stream;

import static java.util.Objects.requireNonNull;
import static sparc.internal.util.Checks.requireRange;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import sparc.internal.kernel.Kernels;
import sparc.internal.util.OrderedParallel;

/**
 * Turns frames of samples back into the byte stream, decoding several at once and keeping their order. Each frame names
 * its profile and the noise is measured, so there is nothing to set.
 *
 * <pre>{@code
 * Flux<ByteBuffer> bytes = frames.transform(Receiver.create());
 * }</pre>
 *
 * <p>Every byte emitted has passed its frame's CRC and follows the one before it. The flux completes only if the
 * stream's SHA-256 holds too; otherwise it ends with an {@link IncompleteStreamException}. After a lost frame no more
 * bytes are emitted, though decoding goes on so that the error can say what is missing. After 64 failures in a row it
 * stops.
 */
public final class Receiver implements Function<Flux<SampleFrame>, Flux<ByteBuffer>> {

    private final int threads;
    private final boolean keepPartial;
    private final Consumer<FrameReport> listener;

    private Receiver(int threads, boolean keepPartial, Consumer<FrameReport> listener) {
        this.threads = threads;
        this.keepPartial = keepPartial;
        this.listener = listener;
    }

    /** A receiver that decodes on every processor. */
    public static Receiver create() {
        return new Receiver(OrderedParallel.defaultThreads(), false, report -> {});
    }

    /** Which arithmetic this JVM uses: {@code vector}, or the much slower {@code scalar}. */
    public static String kernel() {
        return Kernels.best().name();
    }

    /** Decodes on this many threads. */
    public Receiver threads(int count) {
        requireRange("threads", count, 1, OrderedParallel.MAX_THREADS);
        return new Receiver(count, keepPartial, listener);
    }

    /** Emits zeros in place of lost bytes and never gives up. The flux still ends with an error if any were lost. */
    public Receiver keepPartial() {
        return new Receiver(threads, true, listener);
    }

    /** Also reports each frame, verified or not, to the given listener, in order. */
    public Receiver onFrame(Consumer<? super FrameReport> another) {
        return new Receiver(threads, keepPartial, listener.andThen(another));
    }

    @Override
    public Flux<ByteBuffer> apply(Flux<SampleFrame> frames) {
        return Flux.defer(() -> {
            Assembler assembler = new Assembler(keepPartial);
            // A source that breaks off is accounted for like any other, after the frames it did deliver.
            AtomicReference<Supplier<Flux<ByteBuffer>>> ending = new AtomicReference<>(assembler::finish);
            Flux<SampleFrame> delivered = frames.onErrorResume(IncompleteStreamException.class, reason -> {
                ending.set(() -> assembler.finish(reason));
                return Flux.empty();
            });
            return OrderedParallel.map(delivered, threads, FrameDecoder::new)
                    .doOnNext(result -> listener.accept(result.report()))
                    .concatMap(assembler::add)
                    .concatWith(Flux.defer(() -> requireNonNull(ending.get()).get()))
                    .filter(ByteBuffer::hasRemaining);
        });
    }
}
