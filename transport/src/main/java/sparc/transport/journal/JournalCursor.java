package sparc.transport.journal;

import org.jspecify.annotations.Nullable;

/** One pass through a journal. It skips damaged records, and counts them. */
final class JournalCursor implements AutoCloseable {

    private final Records records;
    private long damaged;
    private long bytes;
    private boolean closed;

    JournalCursor(Records records) {
        this.records = records;
    }

    /** The next whole entry, or null if there is none yet. Synchronised because a cancellation closes from another thread. */
    synchronized @Nullable JournalEntry next() {
        for (byte[] record = closed ? null : records.next(); record != null; record = records.next()) {
            bytes += record.length;
            try {
                return EntryLayout.read(record);
            } catch (EntryLayout.UnknownVersionException e) {
                throw e;
            } catch (IllegalArgumentException e) {
                damaged++;
                records.reject();
            }
        }
        return null;
    }

    synchronized long damaged() {
        return damaged;
    }

    synchronized long bytes() {
        return bytes;
    }

    @Override
    public synchronized void close() {
        closed = true;
        records.close();
    }
}
