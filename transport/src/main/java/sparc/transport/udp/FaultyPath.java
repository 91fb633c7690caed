package sparc.transport.udp;

import java.util.Arrays;
import sparc.internal.util.SplitMix64;

/** One direction of a simulated network. It says when, and how often, each datagram arrives. */
final class FaultyPath {

    private static final int MOST_HELD_BACK = (int) (20 * Micros.MILLISECOND);
    private static final long LONGEST_QUEUE = Micros.SECOND;

    private final NetworkFaults faults;
    private final SplitMix64 random;
    private boolean losing;
    private double freeAt;

    FaultyPath(NetworkFaults faults, int direction) {
        this.faults = faults;
        random = new SplitMix64(SplitMix64.derive(~faults.seed, direction));
    }

    /** The delay of each copy that arrives, in microseconds: none if it is lost, and two if it is duplicated. */
    long[] delays(long now, int bytes) {
        if (isLost() || freeAt - now > LONGEST_QUEUE) {
            return new long[0];
        }
        freeAt = Math.max(freeAt, (double) now) + Byte.SIZE * bytes / faults.bitsPerSecond * Micros.SECOND;
        long[] delays = new long[happens(faults.duplication) ? 2 : 1];
        Arrays.setAll(
                delays,
                copy -> (long) (freeAt - now)
                        + faults.delay
                        + (happens(faults.reordering) ? random.nextInt(MOST_HELD_BACK) : 0));
        return delays;
    }

    /** Runs are longer than asked for where the loss is so high that they could not otherwise be told apart. */
    private boolean isLost() {
        double recovery = Math.min(1 / faults.burst, 1 - faults.loss);
        double onset = faults.loss == 1 ? 1 : recovery * faults.loss / (1 - faults.loss);
        losing = losing ? !happens(recovery) : happens(onset);
        return losing;
    }

    private boolean happens(double probability) {
        return random.nextDouble() < probability;
    }
}
