package sparc.transport.udp;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Limits the datagrams in flight so that they do not pile up in a narrow path. It goes by delay alone: on the networks
 * that this modem is for, a loss says nothing about congestion.
 */
final class Congestion {

    /** Queueing beyond this shrinks the window. */
    private static final long TOLERATED = 200 * Micros.MILLISECOND;

    private static final int LEAST_WINDOW = 2;
    private static final int MOST_WINDOW = 4096;

    /** When each datagram that is not yet settled was sent. */
    private final Deque<Long> inFlight = new ArrayDeque<>();

    private int window = 8;
    private boolean wasFull;
    private long settled;
    private long shrunkAt;
    private long leastRoundTrip = Long.MAX_VALUE;
    private long queueing;

    /** Whether one more may be sent, which is then counted. */
    boolean admits(long now) {
        wasFull = inFlight.size() >= window;
        return !wasFull && inFlight.add(now);
    }

    /** The receiver has settled everything that was sent up to the given time. */
    void onSettled(long time, long now) {
        if (time <= settled || time > now) {
            return;
        }
        settled = time;
        leastRoundTrip = Math.min(leastRoundTrip, now - time);
        queueing = now - time - leastRoundTrip;
        int landed = 0;
        for (; !inFlight.isEmpty() && inFlight.element() <= time; landed++) {
            inFlight.remove();
        }
        if (queueing > TOLERATED && time >= shrunkAt) {
            window = Math.max(LEAST_WINDOW, window * 2 / 3);
            shrunkAt = now;
        } else if (queueing < TOLERATED / 2 && wasFull) {
            window = Math.min(MOST_WINDOW, window + landed);
        }
    }

    /** How long the last settled datagram seems to have queued, in microseconds. */
    long queueing() {
        return queueing;
    }
}
