package sparc.transport.udp;

import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/** The messages of a transfer. {@link DatagramLayout} has their bytes. */
sealed interface Datagram {

    /** The random number that the sender chose for this transfer. */
    long transfer();

    /** Where one end stands. For the receiver, {@code DONE} means that the data is verified and stored. */
    enum State {
        RUNNING,
        DONE,
        FAILED
    }

    /**
     * From the sender, ten times a second. It gives totals, so any copy makes up for a lost one.
     *
     * @param framesSent no more samples of the frames before this will come
     * @param profile of the coming frames; null until there is one
     */
    record Announcement(
            long transfer,
            State state,
            boolean wantsFeedback,
            long framesSent,
            @Nullable ProfilePart profile) implements Datagram {}

    /** From the sender: a run of one frame's samples, starting at the given offset. */
    record Samples(long transfer, long frame, int profileId, int offset, SampleFormat format, FloatBuffer values)
            implements Datagram {}

    /** From the receiver: the sender may send the frames before {@code frameLimit}. */
    record Feedback(long transfer, State state, long frameLimit) implements Datagram {}
}
