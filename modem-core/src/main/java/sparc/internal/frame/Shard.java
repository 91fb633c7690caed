package sparc.internal.frame;

import static sparc.internal.util.Checks.require;

import java.nio.ByteBuffer;
import java.util.Arrays;
import sparc.internal.outer.GaloisField;

/**
 * One member of a repair block, in which byte i of all members forms a Reed-Solomon word over GF(256). Any k of a
 * block's members give back its k frames.
 *
 * <pre>
 *   | block 4 | position 1 | frames k 1 | repairs r 1 | body |
 * </pre>
 *
 * <p>The first k bodies are frames, from their flags on and padded with zeros. They are sent before the block's size is
 * known, and give k and r as 0.
 *
 * @param block the low 32 bits of the offset at which the block begins
 */
@SuppressWarnings("ArrayRecordComponent")
public record Shard(int block, int position, int frames, int repairs, byte[] body) {

    static final GaloisField FIELD = new GaloisField(256);
    static final int MOST_MEMBERS = 255;

    private static final int HEADER_BYTES = 7;

    /** The payload that a frame gives up by travelling in a shard. */
    public static final int OVERHEAD = HEADER_BYTES + FrameLayout.FIELDS_BYTES;

    /** The shard that holds a frame of a profile with the given payload. */
    static Shard holding(Frame frame, int block, int position, int payload) {
        ByteBuffer body = ByteBuffer.allocate(payload - HEADER_BYTES);
        FrameLayout.putFields(frame, body);
        return new Shard(block, position, 0, 0, body.array());
    }

    static Shard in(Frame carrier) {
        require(carrier.data().length >= OVERHEAD, "a repair frame is too short");
        ByteBuffer in = ByteBuffer.wrap(carrier.data());
        Shard shard = new Shard(
                in.getInt(),
                Byte.toUnsignedInt(in.get()),
                Byte.toUnsignedInt(in.get()),
                Byte.toUnsignedInt(in.get()),
                Arrays.copyOfRange(carrier.data(), HEADER_BYTES, carrier.data().length));
        int members = shard.isRepair() ? shard.frames + shard.repairs : MOST_MEMBERS;
        require(
                members <= MOST_MEMBERS && shard.position >= shard.frames && shard.position < members,
                "a repair frame is malformed");
        return shard;
    }

    static Frame frameIn(byte[] body) {
        Frame frame = FrameLayout.getFields(ByteBuffer.wrap(body));
        require(!frame.isShard(), "a repair frame is malformed");
        return frame;
    }

    boolean isRepair() {
        return frames > 0;
    }

    Frame toFrame() {
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + body.length);
        out.putInt(block)
                .put((byte) position)
                .put((byte) frames)
                .put((byte) repairs)
                .put(body);
        return new Frame(0, out.array(), null, true);
    }
}
