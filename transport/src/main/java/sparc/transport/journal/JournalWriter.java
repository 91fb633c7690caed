package sparc.transport.journal;

import static java.util.Objects.requireNonNull;
import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import sparc.stream.SampleFrame;

/**
 * Records the frames that pass through it, each before it is passed on. Every subscription adds one stream.
 *
 * <pre>{@code
 * frames.transform(JournalWriter.to(directory)).transform(Receiver.create())
 * }</pre>
 */
public final class JournalWriter implements Function<Flux<SampleFrame>, Flux<SampleFrame>> {

    private final Path directory;

    private JournalWriter(Path directory) {
        this.directory = directory;
    }

    /** A writer to a new or empty directory, or to the end of an existing journal. Nothing is created until a frame comes. */
    public static JournalWriter to(Path directory) throws IOException {
        Queues.requireAccess();
        require(
                Queues.isVacant(directory) || Queues.isJournal(directory),
                "%s exists and is not a journal; name a new or empty directory",
                directory);
        Path existing = directory.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        require(Files.isDirectory(existing), "cannot create %s: %s is not a directory", directory, existing);
        if (!Files.isWritable(existing)) {
            throw new AccessDeniedException(directory.toString());
        }
        return new JournalWriter(directory);
    }

    @Override
    public Flux<SampleFrame> apply(Flux<SampleFrame> frames) {
        return Flux.using(
                Recording::new,
                recording -> frames.publishOn(Schedulers.boundedElastic(), 1).doOnNext(recording::append));
    }

    private final class Recording implements AutoCloseable {

        private final long stream = ThreadLocalRandom.current().nextLong();
        private @Nullable ChronicleQueue queue;
        private @Nullable ExcerptAppender appender;
        private boolean closed;

        /** Synchronised because a cancellation closes the queue from another thread. */
        synchronized void append(SampleFrame frame) {
            if (closed) {
                return;
            }
            byte[] record = EntryLayout.write(new JournalEntry(stream, Instant.now(), frame));
            try {
                if (appender == null) {
                    queue = Queues.open(directory, false);
                    appender = queue.createAppender();
                    appender.singleThreadedCheckDisabled(true);
                }
                appender.writeBytes(BytesStore.wrap(record));
            } catch (Exception | InternalError e) {
                throw Queues.failure(directory, e);
            }
        }

        @Override
        public synchronized void close() {
            closed = true;
            if (queue != null) {
                queue.close();
            }
        }
    }
}
