package sparc.transport.udp;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** The traffic of one sender, receiver or relay. Any thread may read it at any time. */
public final class LinkCounters {

    private final LongAdder datagramsReceived = new LongAdder();
    private final LongAdder datagramsSent = new LongAdder();
    private final LongAdder samplesSent = new LongAdder();
    private final Map<Drop, Long> drops = new EnumMap<>(Drop.class);

    LinkCounters() {}

    public long datagramsReceived() {
        return datagramsReceived.sum();
    }

    public long datagramsSent() {
        return datagramsSent.sum();
    }

    public long samplesSent() {
        return samplesSent.sum();
    }

    /** A snapshot of the drops so far, without the reasons that have none. */
    public synchronized Map<Drop, Long> drops() {
        return Collections.unmodifiableMap(new EnumMap<>(drops));
    }

    void received() {
        datagramsReceived.increment();
    }

    void sentSamples(int count) {
        datagramsSent.increment();
        samplesSent.add(count);
    }

    void sent(Datagram datagram) {
        sentSamples(
                datagram instanceof Datagram.Samples samples ? samples.values().limit() : 0);
    }

    void drop(Drop reason) {
        drop(reason, 1);
    }

    synchronized void drop(Drop reason, long count) {
        drops.merge(reason, count, Long::sum);
    }
}
