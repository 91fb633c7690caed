package sparc.transport.journal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import org.jspecify.annotations.Nullable;

/** One pass through a journal. It skips damaged records, and counts them. */
final class JournalCursor implements AutoCloseable {

    private final Path directory;
    private final ChronicleQueue queue;
    private final ExcerptTailer tailer;
    private final Bytes<byte[]> buffer = Bytes.allocateElasticOnHeap();
    private long damaged;
    private boolean ended;

    JournalCursor(Path directory) {
        this.directory = directory;
        try {
            queue = Queues.open(directory, true);
        } catch (Exception | InternalError e) {
            throw unreadable(e);
        }
        try {
            tailer = queue.createTailer();
            tailer.singleThreadedCheckDisabled(true);
        } catch (Exception | InternalError e) {
            queue.close();
            throw unreadable(e);
        }
    }

    private RuntimeException unreadable(Throwable cause) {
        return new IllegalArgumentException(
                "cannot read "
                        + requireNonNull(Queues.failure(directory, cause).getCause())
                                .getMessage(),
                cause);
    }

    /** The next whole entry, or null at the end. Synchronised because a cancellation closes from another thread. */
    synchronized @Nullable JournalEntry next() {
        while (readRecord()) {
            try {
                return EntryLayout.read(buffer.toByteArray());
            } catch (EntryLayout.UnknownVersionException e) {
                throw e;
            } catch (IllegalArgumentException e) {
                damaged++;
            }
        }
        return null;
    }

    private boolean readRecord() {
        try {
            ended = ended || !tailer.readBytes(buffer.clear());
        } catch (Exception | InternalError e) {
            // The queue's own framing is broken or its file is cut short, so nothing further can be found.
            damaged++;
            ended = true;
        }
        return !ended;
    }

    synchronized long damaged() {
        return damaged;
    }

    @Override
    public synchronized void close() {
        ended = true;
        queue.close();
    }
}
