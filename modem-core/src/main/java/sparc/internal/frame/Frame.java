package sparc.internal.frame;

import org.jspecify.annotations.Nullable;

/**
 * A piece of a byte stream.
 *
 * @param offset the position of its first byte in the stream
 * @param digest the SHA-256 of the whole stream in its last frame, and null in the others
 * @param isShard whether the data is instead a {@link Shard}, which holds a frame or helps to rebuild one
 */
@SuppressWarnings("ArrayRecordComponent")
public record Frame(long offset, byte[] data, byte @Nullable [] digest, boolean isShard) {

    public Frame(long offset, byte[] data, byte @Nullable [] digest) {
        this(offset, data, digest, false);
    }

    /** The position after its last byte. */
    public long end() {
        return offset + data.length;
    }
}
