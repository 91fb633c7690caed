package sparc.internal.frame;

import static sparc.internal.util.Checks.require;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparc.internal.util.Digests;
import sparc.internal.util.SplitMix64;

/**
 * A frame as information bytes. Numbers are big-endian, and the figures give each field's length.
 *
 * <pre>
 *   | CRC-32C 4 | version 1 | flags 1 | offset 6 | length 2 | data | SHA-256 if last | zeros | HMAC 16 if signed |
 *               |                              covered by the CRC, then scrambled                                |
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

    /** The flags, offset and length. */
    static final int FIELDS_BYTES = 9;

    private static final int VERSION = 1;
    private static final int LAST = 1;
    private static final int SHARD = 2;
    private static final int SIGNED = 4;

    private static final int CRC_AT = 0;
    private static final int VERSION_AT = 4;
    private static final int FLAGS_AT = 5;

    private final int frameBytes;
    private final int informationBytes;
    private final byte @Nullable [] key;
    private final byte[] plain;

    /** A layout for one thread. Bits beyond the last whole byte are sent as zeros. */
    public FrameLayout(int informationBits) {
        this(informationBits, null);
    }

    /** With a key, frames are signed, and only signed ones are intact. */
    public FrameLayout(int informationBits, byte @Nullable [] key) {
        this.key = key;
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
        ByteBuffer buffer = ByteBuffer.wrap(information).position(VERSION_AT).put((byte) VERSION);
        putFields(frame, buffer);
        if (key != null) {
            information[FLAGS_AT] |= SIGNED;
            buffer.put(frameBytes - Digests.TAG_BYTES, tag(key, information));
        }
        buffer.putInt(CRC_AT, Digests.crc32c(information, VERSION_AT, frameBytes));
        scramble(information, information);
        return information;
    }

    /** Whether the CRC holds, and the signature too if there is a key. */
    public boolean isIntact(byte[] information) {
        return scramble(information, plain) == Digests.crc32c(plain, VERSION_AT, frameBytes)
                && (key == null
                        || MessageDigest.isEqual(
                                tag(key, plain),
                                Arrays.copyOfRange(plain, frameBytes - Digests.TAG_BYTES, frameBytes)));
    }

    /**
     * Reads a frame that is intact.
     *
     * @throws IllegalArgumentException if this version cannot have written it
     */
    public Frame read(byte[] information) {
        scramble(information, plain);
        int version = Byte.toUnsignedInt(plain[VERSION_AT]);
        require(version == VERSION, "the frames are of version %d, and this sparc reads version %d", version, VERSION);
        return getFields(ByteBuffer.wrap(plain).position(FLAGS_AT));
    }

    /** Writes a frame from its flags to its digest. */
    static void putFields(Frame frame, ByteBuffer out) {
        out.put((byte) ((frame.digest() != null ? LAST : 0) | (frame.isShard() ? SHARD : 0)));
        out.putLong(frame.offset() << Short.SIZE | frame.data().length).put(frame.data());
        if (frame.digest() != null) {
            out.put(frame.digest());
        }
    }

    static Frame getFields(ByteBuffer in) {
        int flags = in.get();
        long offsetAndLength = in.getLong();
        byte[] data = new byte[Short.toUnsignedInt((short) offsetAndLength)];
        byte[] digest = new byte[(flags & LAST) != 0 ? Digests.SHA256_BYTES : 0];
        require(
                data.length + digest.length <= in.remaining() && (flags & ~(LAST | SHARD | SIGNED)) == 0,
                "a frame has a valid CRC but a malformed header");
        in.get(data).get(digest);
        return new Frame(offsetAndLength >>> Short.SIZE, data, digest.length > 0 ? digest : null, (flags & SHARD) != 0);
    }

    private byte[] tag(byte[] secret, byte[] bytes) {
        return Arrays.copyOf(
                Digests.hmac(secret, bytes, VERSION_AT, frameBytes - Digests.TAG_BYTES), Digests.TAG_BYTES);
    }

    /** Its own inverse. Each output of the generator masks eight bytes, low byte first. Returns the CRC field. */
    private int scramble(byte[] source, byte[] target) {
        int crc = ByteBuffer.wrap(source).getInt(CRC_AT);
        SplitMix64 masks = new SplitMix64(Integer.toUnsignedLong(crc));
        long mask = 0;
        for (int i = VERSION_AT; i < frameBytes; i++) {
            mask = (i - VERSION_AT) % Long.BYTES == 0 ? masks.nextLong() : mask >>> Byte.SIZE;
            target[i] = (byte) (source[i] ^ mask);
        }
        return crc;
    }
}
