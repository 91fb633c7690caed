package sparc.transport.udp;

/** Learns from the sender's stamps how late a datagram can be, and so which ones are lost and not merely slow. */
final class ArrivalClock {

    private static final long LEAST_MARGIN = 2 * Micros.MILLISECOND;

    /** A datagram later than this is not worth waiting for. */
    private static final long MOST_LATENESS = Micros.SECOND / 2;

    /** Per datagram: the worst lateness is forgotten over a few thousand. */
    private static final double FORGETTING = 0.9995;

    private long newest;

    /** Until it has seen better, it expects some disorder. */
    private double lateness = 10 * Micros.MILLISECOND;

    /** Returns whether the stamp is the newest so far, which a replayed datagram's never is. */
    boolean observe(long stamp) {
        lateness = Math.max(lateness * FORGETTING, (double) Math.min(MOST_LATENESS, newest - stamp));
        boolean isNewest = stamp > newest;
        newest = Math.max(newest, stamp);
        return isNewest;
    }

    /** Whatever was stamped up to this has arrived or is lost. */
    long settled() {
        return Math.max(0, newest - LEAST_MARGIN - (long) (1.25 * lateness));
    }
}
