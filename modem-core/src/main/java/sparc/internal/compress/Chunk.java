package sparc.internal.compress;

/**
 * A stretch of a signal, as it is stored.
 *
 * @param instants its samples in each channel; 0 marks the end of the file
 * @param budget the bits that were shared among its blocks
 */
@SuppressWarnings("ArrayRecordComponent")
public record Chunk(int instants, int budget, byte[] payload) {
    public static final Chunk END = new Chunk(0, 0, new byte[0]);
}
