package sparc.transport.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparc.transport.internal.Io;

/**
 * Records found by searching the queue's files for their first bytes. Chronicle maps its files into memory and follows
 * a chain of lengths, so it faults on a file that is cut short, and stops for good at one damaged length. This does not.
 */
final class ScannedRecords implements Records {

    private static final int WINDOW_BYTES = 1 << 14;

    private final Iterator<Path> files;
    private @Nullable FileChannel file;
    private long position;
    private long lastStart;

    ScannedRecords(List<Path> files) {
        this.files = files.iterator();
    }

    @Override
    public byte @Nullable [] next() {
        try {
            for (; file != null || files.hasNext(); close()) {
                if (file == null) {
                    file = FileChannel.open(files.next());
                    position = 0;
                }
                byte[] record = find(file);
                if (record != null) {
                    return record;
                }
            }
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte @Nullable [] find(FileChannel channel) throws IOException {
        while (position + EntryLayout.LEAD_BYTES <= channel.size()) {
            ByteBuffer window = read(channel, position, WINDOW_BYTES);
            int places = window.position() - EntryLayout.LEAD_BYTES + 1;
            for (int at = 0; at < places; at++) {
                int length = EntryLayout.lengthIfLead(window.getLong(at));
                if (length > 0) {
                    lastStart = position + at;
                    position = lastStart + length;
                    return read(channel, lastStart, length).array();
                }
            }
            position += Math.max(1, places);
        }
        return null;
    }

    /** As much as there is, and zeros for the rest. */
    private static ByteBuffer read(FileChannel channel, long from, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        for (int count = 0; count >= 0 && buffer.hasRemaining(); ) {
            count = channel.read(buffer, from + buffer.position());
        }
        return buffer;
    }

    @Override
    public void reject() {
        position = lastStart + 1;
    }

    @Override
    public void close() {
        FileChannel open = file;
        file = null;
        if (open != null) {
            Io.on("journal", open::close);
        }
    }
}
