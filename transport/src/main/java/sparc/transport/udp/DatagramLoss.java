package sparc.transport.udp;

import static sparc.internal.util.Checks.requireRange;

import java.util.concurrent.atomic.AtomicLong;
import sparc.internal.util.SplitMix64;

/** Loses datagrams at random, in both directions, for a {@link UdpRelay}. */
public final class DatagramLoss {

    private final double probability;
    private final long seed;
    private final AtomicLong controlDatagrams = new AtomicLong();

    private DatagramLoss(double probability, long seed) {
        this.probability = probability;
        this.seed = seed;
    }

    /** Loses nothing. */
    public static DatagramLoss none() {
        return new DatagramLoss(0, 0);
    }

    /** Loses each datagram independently. The seed fixes which samples are lost, whatever the timing. */
    public static DatagramLoss independent(double probability, long seed) {
        requireRange("loss", probability, 0, 1);
        return new DatagramLoss(probability, seed);
    }

    boolean strikes(Datagram datagram) {
        long draw = datagram instanceof Datagram.Samples samples
                ? SplitMix64.derive(SplitMix64.derive(~seed, samples.frame()), samples.offset())
                : SplitMix64.derive(~seed, -controlDatagrams.incrementAndGet());
        return (draw >>> 11) * 0x1p-53 < probability;
    }
}
