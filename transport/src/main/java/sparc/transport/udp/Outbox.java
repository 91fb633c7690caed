package sparc.transport.udp;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The datagrams that are waiting to go out, and the pace at which they do. */
final class Outbox {

    /** A late start is made up for, but only by this much. */
    private static final long LONGEST_BURST = 2 * Micros.TICK;

    /** One datagram's worth of samples, which may be sent many times. */
    static final class Piece {
        final Datagram.Samples samples;
        int copy;
        long sentAt;
        boolean queued;

        Piece(Datagram.Samples samples) {
            this.samples = samples;
        }
    }

    private final double microsPerSample;
    private final Deque<Piece> queue = new ArrayDeque<>();
    private final @Nullable Congestion congestion;
    private double due;
    private int samples;
    private long framesQueued;
    private long framesSent;

    /** Without feedback there is no measure of congestion. */
    Outbox(double samplesPerSecond, @Nullable Congestion congestion) {
        this.congestion = congestion;
        microsPerSample = Micros.SECOND / samplesPerSecond;
    }

    void add(Piece piece) {
        if (!piece.queued) {
            piece.queued = true;
            queue.add(piece);
            samples += piece.samples.values().limit();
            framesQueued = Math.max(framesQueued, piece.samples.frame() + piece.samples.spread());
        }
    }

    void holdUntil(long time) {
        due = Math.max(due, (double) time);
    }

    /** Sends what is due. */
    void drain(long now, Consumer<Datagram> socket) {
        while (!queue.isEmpty() && due <= now && (congestion == null || congestion.admits(now))) {
            Piece piece = queue.remove();
            int count = piece.samples.values().limit();
            piece.queued = false;
            piece.sentAt = now;
            samples -= count;
            due = Math.max(due, (double) (now - LONGEST_BURST)) + count * microsPerSample;
            socket.accept(piece.samples.stamped(now, piece.copy));
        }
        framesSent = Math.max(
                framesSent,
                queue.isEmpty() ? framesQueued : queue.element().samples.frame());
    }

    /** The samples that are waiting. */
    int samples() {
        return samples;
    }

    /** The frames before this have gone out at least once. */
    long framesSent() {
        return framesSent;
    }
}
