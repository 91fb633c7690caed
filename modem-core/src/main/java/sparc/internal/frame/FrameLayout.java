package sparc.internal.frame;

import static sparc.internal.util.Checks.require;

import java.nio.ByteBuffer;
import java.util.Arrays;
import sparc.internal.util.Digests;
import sparc.internal.util.SplitMix64;

/**
 * A frame as information bytes. Numbers are big-endian.
 *
 * <pre>
 *   0        4         5       6        12       14
 *   +--------+---------+-------+--------+--------+------+-------------------------+-------+
 *   | CRC-32C| version | flags | offset | length | data | SHA-256, if flagged last| zeros |
 *   +--------+---------+-------+--------+--------+------+-------------------------+-------+
 *            |                   covered by the CRC, then scrambled                      |
 * </pre>
 *
 * <p>A structured dictionary cannot bear a payload that picks the same column everywhere, so frames are scrambled.
 * The key is the CRC of the plain bytes. Frames that differ in one bit, as those of a file of zeros do, then get
 * unrelated codewords, and an unlucky codeword is not sent over and over.
 */
public final class FrameLayout {

    /** Bytes of every frame that are not the user's. */
    public static final int OVERHEAD = 14;

    /** The least payload with which a stream can end. */
    public static final int LEAST_PAYLOAD = Digests.SHA256_BYTES;

    private static final int VERSION = 1;
    private static final int FLAG_LAST = 1;

    private static final int CRC_AT = 0;
    private static final int VERSION_AT = 4;
    private static final int FLAGS_AT = 5;
    private static final int OFFSET_AT = 6;
    private static final int LENGTH_AT = 12;
    private static final int DATA_AT = OVERHEAD;

    private final int frameBytes;
    private final int informationBytes;
    private final byte[] plain;

    /** A layout for one thread. Bits beyond the last whole byte are sent as zeros. */
    public FrameLayout(int informationBits) {
        frameBytes = informationBits / Byte.SIZE;
        informationBytes = (informationBits + Byte.SIZE - 1) / Byte.SIZE;
        plain = new byte[frameBytes];
    }

    /** The length of the arrays that the other methods take and give. */
    public int informationBytes() {
        return informationBytes;
    }

    public byte[] write(Frame frame) {
        byte[] information = new byte[informationBytes];
        ByteBuffer buffer = ByteBuffer.wrap(information);
        buffer.put(VERSION_AT, (byte) VERSION);
        buffer.putShort(OFFSET_AT, (short) (frame.offset() >>> Integer.SIZE));
        buffer.putInt(OFFSET_AT + Short.BYTES, (int) frame.offset());
        buffer.putShort(LENGTH_AT, (short) frame.data().length);
        buffer.put(DATA_AT, frame.data());
        if (frame.digest() != null) {
            buffer.put(FLAGS_AT, (byte) FLAG_LAST);
            buffer.put(DATA_AT + frame.data().length, frame.digest());
        }
        buffer.putInt(CRC_AT, Digests.crc32c(information, VERSION_AT, frameBytes));
        scramble(information, information);
        return information;
    }

    /** Whether the CRC holds. */
    public boolean isIntact(byte[] information) {
        return scramble(information, plain) == Digests.crc32c(plain, VERSION_AT, frameBytes);
    }

    /**
     * Reads a frame that is intact.
     *
     * @throws IllegalArgumentException if this version cannot have written it
     */
    public Frame read(byte[] information) {
        scramble(information, plain);
        ByteBuffer buffer = ByteBuffer.wrap(plain);
        int version = Byte.toUnsignedInt(plain[VERSION_AT]);
        require(version == VERSION, "the frames are of version %d, and this sparc reads version %d", version, VERSION);
        long offset = buffer.getLong(OFFSET_AT) >>> Short.SIZE;
        int dataEnd = DATA_AT + Short.toUnsignedInt(buffer.getShort(LENGTH_AT));
        boolean last = plain[FLAGS_AT] == FLAG_LAST;
        int end = dataEnd + (last ? Digests.SHA256_BYTES : 0);
        require(end <= frameBytes && (last || plain[FLAGS_AT] == 0), "a frame has a valid CRC but a malformed header");
        return new Frame(
                offset,
                Arrays.copyOfRange(plain, DATA_AT, dataEnd),
                last ? Arrays.copyOfRange(plain, dataEnd, end) : null);
    }

    /** Its own inverse. Each output of the generator masks eight bytes, low byte first. Returns the CRC field. */
    private int scramble(byte[] source, byte[] target) {
        int crc = ByteBuffer.wrap(source).getInt(CRC_AT);
        SplitMix64 key = new SplitMix64(Integer.toUnsignedLong(crc));
        long mask = 0;
        for (int i = VERSION_AT; i < frameBytes; i++) {
            mask = (i - VERSION_AT) % Long.BYTES == 0 ? key.nextLong() : mask >>> Byte.SIZE;
            target[i] = (byte) (source[i] ^ mask);
        }
        return crc;
    }
}
