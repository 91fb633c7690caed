package sparc.internal.util;

import java.nio.ByteBuffer;
import java.util.Arrays;
import reactor.core.publisher.Flux;

/** Cuts one stream of buffers into chunks of one size. */
public final class Chunker {

    private final ByteBuffer pending;
    private long chunks;

    public Chunker(int size) {
        pending = ByteBuffer.allocate(size);
    }

    /** The chunks that these bytes complete. They are cut on demand, so a large buffer costs no more memory. */
    public Flux<byte[]> add(ByteBuffer bytes) {
        ByteBuffer unread = bytes.duplicate();
        return Flux.generate(sink -> {
            int count = Math.min(unread.remaining(), pending.remaining());
            pending.put(unread.slice(unread.position(), count));
            unread.position(unread.position() + count);
            if (pending.hasRemaining()) {
                sink.complete();
            } else {
                chunks++;
                sink.next(rest());
            }
        });
    }

    /** Takes the bytes that are in no chunk yet. */
    public byte[] rest() {
        byte[] rest = Arrays.copyOf(pending.array(), pending.position());
        pending.clear();
        return rest;
    }

    /** How many chunks were cut. */
    public long chunks() {
        return chunks;
    }
}
