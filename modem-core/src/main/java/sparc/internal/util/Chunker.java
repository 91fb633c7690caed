package sparc.internal.util;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntSupplier;
import reactor.core.publisher.Flux;

/** Cuts one stream of buffers into chunks. */
public final class Chunker {

    private final IntSupplier sizes;
    private ByteBuffer pending = ByteBuffer.allocate(0);
    private long chunks;

    /** A chunk's size is asked for when its first byte comes. */
    public Chunker(IntSupplier sizes) {
        this.sizes = sizes;
    }

    /** The chunks that these bytes complete. They are cut on demand, so a large buffer costs no more memory. */
    public Flux<byte[]> add(ByteBuffer bytes) {
        ByteBuffer unread = bytes.duplicate();
        return Flux.generate(sink -> {
            if (pending.capacity() == 0 && unread.hasRemaining()) {
                pending = ByteBuffer.allocate(sizes.getAsInt());
            }
            int count = Math.min(unread.remaining(), pending.remaining());
            pending.put(unread.slice(unread.position(), count));
            unread.position(unread.position() + count);
            if (count == 0 || pending.hasRemaining()) {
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
        pending = ByteBuffer.allocate(0);
        return rest;
    }

    /** How many chunks were cut. */
    public long chunks() {
        return chunks;
    }
}
