package sparc.transport.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import org.jspecify.annotations.Nullable;
import sparc.stream.SampleFrame;

/** One stream being written to a journal. Its methods block, and any thread may call them. */
public final class Recording implements AutoCloseable {

    /**
     * A write to mapped memory on a full disk is a fault in the processor, not an exception, so the disk is checked
     * first. This covers the queue's own indexes, and other writers between the check and the write.
     */
    private static final int SPARE_BYTES = 2 << 20;

    private record Open(ChronicleQueue queue, ExcerptAppender appender) {}

    private final Path directory;
    private final long stream;
    private final Quota quota;
    private @Nullable FileStore disk;
    private @Nullable Open open;
    private boolean closed;

    Recording(Path directory, long stream, Quota quota) {
        this.directory = directory;
        this.stream = stream;
        this.quota = quota;
    }

    /**
     * Adds a frame. Once this returns, the frame survives the death of the process.
     *
     * @throws UncheckedIOException if the disk is full, or the journal cannot be written
     */
    public synchronized void append(SampleFrame frame) {
        byte[] record = EntryLayout.write(new JournalEntry(stream, Instant.now(), frame));
        if (closed || !quota.take(record.length)) {
            return;
        }
        Queues.guard(directory, () -> {
            disk = disk == null ? Files.getFileStore(Files.createDirectories(directory)) : disk;
            if (disk.getUsableSpace() < record.length + SPARE_BYTES) {
                throw new IOException("the disk is full; what was recorded so far can be replayed");
            }
            if (open == null) {
                ChronicleQueue queue = Queues.open(directory, false);
                open = new Open(queue, queue.createAppender());
                open.appender.singleThreadedCheckDisabled(true);
            }
            open.appender.writeBytes(BytesStore.wrap(record));
            return open;
        });
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (open != null) {
            open.queue.close();
        }
    }
}
