package sparc.internal.frame;

import org.jspecify.annotations.Nullable;

/**
 * A piece of a byte stream.
 *
 * @param offset the position of its first byte in the stream
 * @param digest the SHA-256 of the whole stream in its last frame, and null in the others
 */
@SuppressWarnings("ArrayRecordComponent")
public record Frame(long offset, byte[] data, byte @Nullable [] digest) {}
