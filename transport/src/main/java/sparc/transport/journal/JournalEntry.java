package sparc.transport.journal;

import java.time.Instant;
import sparc.stream.SampleFrame;

/**
 * One recorded frame.
 *
 * @param stream the same for all frames of one recording, and different for each recording in a journal
 * @param time when it was recorded
 */
public record JournalEntry(long stream, Instant time, SampleFrame frame) {}
