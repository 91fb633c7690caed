package sparc.transport.journal;

import java.nio.file.Path;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import org.jspecify.annotations.Nullable;

/** Records through Chronicle's tailer, which sees each as soon as a writer has finished it, and never a torn one. */
final class QueueRecords implements Records {

    private final ChronicleQueue queue;
    private final ExcerptTailer tailer;
    private final Bytes<byte[]> buffer = Bytes.allocateElasticOnHeap();

    QueueRecords(Path directory) {
        queue = Queues.open(directory, true);
        try {
            tailer = queue.createTailer();
            tailer.singleThreadedCheckDisabled(true);
        } catch (RuntimeException e) {
            queue.close();
            throw e;
        }
    }

    @Override
    public byte @Nullable [] next() {
        return tailer.readBytes(buffer.clear()) ? buffer.toByteArray() : null;
    }

    @Override
    public void close() {
        queue.close();
    }
}
