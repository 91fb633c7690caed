package sparc.transport.udp;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparc.internal.util.Digests;
import sparc.transport.udp.Datagram.Announcement;
import sparc.transport.udp.Datagram.Feedback;
import sparc.transport.udp.Datagram.Samples;
import sparc.transport.udp.Datagram.State;

/**
 * The bytes of a datagram. Numbers are big-endian, and the figures give each field's length.
 *
 * <pre>
 *   | "SP" 2 | version 1 | type 1 | transfer 8 | body | CRC-32C of all before 4 |
 *
 *   announcement  | state 1 | wants feedback 1 | frames sent 8 | part of a profile, or nothing |
 *     that part   | profile id 4 | length of its JSON 4 | offset 4 | bytes of the JSON |
 *   samples       | frame 8 | profile id 4 | offset 4 | bytes per sample 1 | scale 4 | values |
 *   feedback      | state 1 | frame limit 8 |
 * </pre>
 */
final class DatagramLayout {

    /** A 1500-byte MTU less the IPv6 and UDP headers. */
    static final int MAX_BYTES = 1452;

    private static final short MAGIC = 0x5350;
    private static final byte VERSION = 1;
    private static final byte ANNOUNCEMENT = 1;
    private static final byte SAMPLES = 2;
    private static final byte FEEDBACK = 3;
    private static final List<State> STATES = List.of(State.RUNNING, State.DONE, State.FAILED);

    private static final int ENVELOPE_BYTES = 16;
    private static final int ANNOUNCEMENT_BYTES = 22;
    private static final int SAMPLES_BYTES = 21;
    static final int MAX_PROFILE_BYTES = MAX_BYTES - ENVELOPE_BYTES - ANNOUNCEMENT_BYTES;

    /** Far enough below overflow that a window can be added. */
    private static final long MAX_FRAME = 1L << 60;

    /** The 16-bit value of a lost sample. */
    private static final short ERASED = Short.MIN_VALUE;

    private DatagramLayout() {}

    static int samplesPerDatagram(SampleFormat format) {
        return (MAX_BYTES - ENVELOPE_BYTES - SAMPLES_BYTES) / format.bytes;
    }

    static byte[] write(Datagram datagram) {
        ByteBuffer out = ByteBuffer.allocate(MAX_BYTES).putShort(MAGIC).put(VERSION);
        if (datagram instanceof Announcement announcement) {
            out.put(ANNOUNCEMENT).putLong(datagram.transfer()).put((byte) STATES.indexOf(announcement.state()));
            out.put((byte) (announcement.wantsFeedback() ? 1 : 0)).putLong(announcement.framesSent());
            ProfilePart part = announcement.profile();
            if (part != null) {
                out.putInt(part.id())
                        .putInt(part.length())
                        .putInt(part.offset())
                        .put(part.bytes().duplicate());
            }
        } else if (datagram instanceof Samples samples) {
            out.put(SAMPLES).putLong(datagram.transfer()).putLong(samples.frame());
            out.putInt(samples.profileId()).putInt(samples.offset()).put((byte) samples.format().bytes);
            writeValues(samples.values(), samples.format(), out);
        } else if (datagram instanceof Feedback feedback) {
            out.put(FEEDBACK).putLong(datagram.transfer());
            out.put((byte) STATES.indexOf(feedback.state())).putLong(feedback.frameLimit());
        }
        out.putInt(Digests.crc32c(out.array(), 0, out.position()));
        return Arrays.copyOf(out.array(), out.position());
    }

    private static void writeValues(FloatBuffer values, SampleFormat format, ByteBuffer out) {
        if (format == SampleFormat.FLOAT32) {
            out.putFloat(1);
            for (int i = 0; i < values.limit(); i++) {
                out.putFloat(values.get(i));
            }
            return;
        }
        float peak = 1e-20f;
        for (int i = 0; i < values.limit(); i++) {
            peak = Float.isFinite(values.get(i)) ? Math.max(peak, Math.abs(values.get(i))) : peak;
        }
        float scale = peak / Short.MAX_VALUE;
        out.putFloat(scale);
        for (int i = 0; i < values.limit(); i++) {
            out.putShort(Float.isFinite(values.get(i)) ? (short) Math.round(values.get(i) / scale) : ERASED);
        }
    }

    /**
     * Parses a datagram.
     *
     * @throws IllegalArgumentException if it is foreign, damaged or of another version
     */
    static Datagram read(byte[] bytes) {
        require(bytes.length >= ENVELOPE_BYTES && bytes.length <= MAX_BYTES, "not a sparc datagram");
        int end = bytes.length - Integer.BYTES;
        ByteBuffer in = ByteBuffer.wrap(bytes, 0, end);
        require(in.getShort() == MAGIC, "not a sparc datagram");
        byte version = in.get();
        require(version == VERSION, "a version %d datagram, where this sparc reads version %d", version, VERSION);
        require(ByteBuffer.wrap(bytes).getInt(end) == Digests.crc32c(bytes, 0, end), "a damaged datagram");
        byte type = in.get();
        long transfer = in.getLong();
        try {
            return switch (type) {
                case ANNOUNCEMENT -> new Announcement(transfer, state(in), in.get() != 0, frame(in), profile(in));
                case SAMPLES -> samples(transfer, in);
                case FEEDBACK -> new Feedback(transfer, state(in), frame(in));
                default -> throw invalid("a datagram of unknown type %d", type);
            };
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("a datagram that is too short for its type", e);
        }
    }

    private static Samples samples(long transfer, ByteBuffer in) {
        long frame = frame(in);
        int profileId = in.getInt();
        int offset = in.getInt();
        int width = in.get();
        float scale = in.getFloat();
        require(offset >= 0 && (width == Short.BYTES || width == Float.BYTES), "malformed samples");
        require(in.remaining() % width == 0, "malformed samples");
        SampleFormat format = width == Short.BYTES ? SampleFormat.INT16 : SampleFormat.FLOAT32;
        float[] values = new float[in.remaining() / width];
        for (int i = 0; i < values.length; i++) {
            values[i] = scale * (format == SampleFormat.FLOAT32 ? in.getFloat() : orErased(in.getShort()));
        }
        return new Samples(transfer, frame, profileId, offset, format, FloatBuffer.wrap(values));
    }

    private static float orErased(short value) {
        return value == ERASED ? Float.NaN : value;
    }

    private static State state(ByteBuffer in) {
        int code = in.get();
        requireRange("a datagram's state", code, 0, STATES.size() - 1);
        return STATES.get(code);
    }

    private static long frame(ByteBuffer in) {
        long frame = in.getLong();
        requireRange("a datagram's frame number", frame, 0, MAX_FRAME);
        return frame;
    }

    private static @Nullable ProfilePart profile(ByteBuffer in) {
        return in.hasRemaining() ? new ProfilePart(in.getInt(), in.getInt(), in.getInt(), in.slice()) : null;
    }
}
