package sparc.internal.compress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import sparc.internal.quantise.Gains;

/**
 * A compressed file as bytes. Numbers are big-endian, and the figures give each field's length.
 *
 * <pre>
 *   header  | "SPRZ" | version 1 | width 2 | rate 4 | decay 4 | amplitude 4 | side noise 4 | length 1 | text | check 4 |
 *   chunk   | instants 4 | budget 4 | length 4 | payload | check 4 |
 * </pre>
 *
 * <p>The last chunk is empty. Each check is the CRC-32C of all that came before it, but for the earlier checks, so a chunk
 * that is missing or out of place is noticed as a damaged one is. An instance follows one file, as it is written or read.
 */
public final class FileLayout {
    static final int CHUNK_OVERHEAD = 16;

    private static final int MAGIC = 0x5350525A;
    private static final int VERSION = 1;
    private static final int FIXED_HEADER = 24;
    private static final int CHUNK_FIELDS = 12;

    private final CRC32C crc = new CRC32C();
    private long position;
    private long instants;

    static int headerBytes(Header header) {
        return FIXED_HEADER + header.description().getBytes(UTF_8).length + Integer.BYTES;
    }

    public ByteBuffer write(Header header) {
        byte[] description = header.description().getBytes(UTF_8);
        return sealed(ByteBuffer.allocate(headerBytes(header))
                .putInt(MAGIC)
                .put((byte) VERSION)
                .putShort((short) header.width())
                .putFloat(header.rate())
                .putFloat(header.shape().share())
                .putFloat(header.shape().amplitude())
                .putFloat(header.sideNoise())
                .put((byte) description.length)
                .put(description));
    }

    public ByteBuffer write(Chunk chunk) {
        return sealed(ByteBuffer.allocate(CHUNK_OVERHEAD + chunk.payload().length)
                .putInt(chunk.instants())
                .putInt(chunk.budget())
                .putInt(chunk.payload().length)
                .put(chunk.payload()));
    }

    private ByteBuffer sealed(ByteBuffer out) {
        crc.update(out.duplicate().flip());
        return out.putInt((int) crc.getValue()).flip();
    }

    public Header readHeader(InputStream in) throws IOException {
        ByteBuffer fields = ByteBuffer.wrap(in.readNBytes(Integer.BYTES));
        require(
                fields.remaining() == Integer.BYTES && fields.getInt(0) == MAGIC,
                "it is not a file from sparc compress");
        crc.update(fields);
        position = Integer.BYTES;
        fields = take(in, FIXED_HEADER - Integer.BYTES);
        int version = Byte.toUnsignedInt(fields.get());
        require(
                version == VERSION,
                "byte 4 says that it is of version %d, and this sparc reads version %d",
                version,
                VERSION);
        String description = UTF_8.decode(take(in, Byte.toUnsignedInt(fields.get(fields.limit() - 1))))
                .toString();
        require(isIntact(in), "its header, in bytes 0 to %d, is damaged", position - 1);
        return new Header(
                fields.getShort(),
                fields.getFloat(),
                new Gains.Shape(fields.getFloat(), fields.getFloat()),
                fields.getFloat(),
                description);
    }

    /** The next chunk, or null after the last. */
    public @Nullable Chunk readChunk(InputStream in, Header header) throws IOException {
        long start = position;
        ByteBuffer fields = take(in, CHUNK_FIELDS);
        int count = fields.getInt();
        int budget = fields.getInt();
        int length = fields.getInt();
        boolean sound = count >= 0
                && count <= header.chunkInstants()
                && (count == 0 || instants % header.chunkInstants() == 0)
                && budget >= 0
                && budget <= header.mostBits()
                && length >= 0
                && length <= header.mostBits() / Byte.SIZE;
        byte[] payload = next(in, sound ? length : 0);
        crc.update(payload);
        require(
                sound && isIntact(in),
                "it is damaged between bytes %d and %d, from sample %d on",
                start,
                position - 1,
                instants);
        require(count > 0 || in.read() < 0, "there is more after its end, at byte %d", position);
        instants += count;
        return count == 0 ? null : new Chunk(count, budget, payload);
    }

    private boolean isIntact(InputStream in) throws IOException {
        return ByteBuffer.wrap(next(in, Integer.BYTES)).getInt() == (int) crc.getValue();
    }

    private ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = next(in, count);
        crc.update(bytes);
        return ByteBuffer.wrap(bytes);
    }

    private byte[] next(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        position += bytes.length;
        require(
                bytes.length == count,
                "it is cut short or damaged: it ends at byte %d, after %d whole samples",
                position,
                instants);
        return bytes;
    }
}
