package sparc.transport.journal;

import java.util.List;

/**
 * What a journal holds.
 *
 * @param streams in the order in which they began
 * @param damagedRecords records that could not be read, and were skipped
 * @param bytes in all records
 */
public record JournalSummary(List<StreamSummary> streams, long damagedRecords, long bytes) {

    public JournalSummary {
        streams = List.copyOf(streams);
    }
}
