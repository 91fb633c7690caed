package sparc.transport.udp;

import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import sparc.stream.Receiver;
import sparc.transport.journal.JournalWriter;

/** How a {@link UdpReceiver} behaves. Each method returns a changed copy. */
public final class ReceiveOptions {

    static final long USUAL_TIMEOUT = 30 * Micros.SECOND;

    final Receiver receiver;
    final OptionalLong timeout;
    final @Nullable LinkKey key;
    final @Nullable JournalWriter journal;

    private ReceiveOptions(
            Receiver receiver, OptionalLong timeout, @Nullable LinkKey key, @Nullable JournalWriter journal) {
        this.receiver = receiver;
        this.timeout = timeout;
        this.key = key;
        this.journal = journal;
    }

    /** Decodes with the given receiver. It waits as long as it takes for a transfer, and then bears 30 seconds of silence. */
    public static ReceiveOptions of(Receiver receiver) {
        return new ReceiveOptions(receiver, OptionalLong.empty(), null, null);
    }

    /** Gives up after this much silence, whether or not a transfer has begun. */
    public ReceiveOptions timeout(Duration silence) {
        return new ReceiveOptions(receiver, OptionalLong.of(Micros.ofTimeout(silence)), key, journal);
    }

    /** Signs all that it sends, and takes only what is signed. */
    public ReceiveOptions key(LinkKey secret) {
        return new ReceiveOptions(receiver, timeout, secret, journal);
    }

    /** Records each frame before it is decoded. A resumed transfer continues the stream that it began. */
    public ReceiveOptions journal(JournalWriter writer) {
        return new ReceiveOptions(receiver, timeout, key, writer);
    }
}
