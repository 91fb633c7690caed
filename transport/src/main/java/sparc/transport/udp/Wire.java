package sparc.transport.udp;

import org.jspecify.annotations.Nullable;

/** Turns one end's datagrams into bytes and back, with its key if it has one, and counts what it refuses. */
record Wire(@Nullable LinkKey key, LinkCounters counters) {

    byte[] write(Datagram datagram) {
        counters.sent(datagram);
        return DatagramLayout.write(datagram, key);
    }

    @Nullable
    Datagram read(byte[] bytes) {
        counters.received();
        try {
            Datagram datagram = DatagramLayout.read(bytes);
            if (key == null || DatagramLayout.isSignedWith(bytes, key)) {
                return datagram;
            }
            counters.drop(Drop.WRONG_KEY);
        } catch (IllegalArgumentException e) {
            counters.drop(Drop.MALFORMED);
        }
        return null;
    }
}
