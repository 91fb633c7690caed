package sparc.transport.journal;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import sparc.internal.util.Digests;
import sparc.stream.SampleFrame;
import sparc.transport.internal.ProfileText;

/**
 * The bytes of a journal record. Numbers are big-endian, and the figures give each field's length. Every record stands
 * alone, so damage to one costs no other.
 *
 * <pre>
 *   | "SJ" 2 | version 1 | stream 8 | nanoseconds since 1970 8 | frame 8 | length of profile 4 |
 *   | profile as JSON | samples as float32 | CRC-32C of all before 4 |
 * </pre>
 */
final class EntryLayout {

    private static final short MAGIC = 0x534A;
    private static final byte VERSION = 1;
    private static final int HEADER_BYTES = 31;

    /** A whole record of a version that is not known here, which must not pass for damage. */
    static final class UnknownVersionException extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        UnknownVersionException(int version) {
            super("the journal has records of version " + version + ", and this sparc reads version " + VERSION);
        }
    }

    private EntryLayout() {}

    static byte[] write(JournalEntry entry) {
        ProfileText profile = ProfileText.of(entry.frame().profile());
        float[] samples = entry.frame().samples();
        int end = HEADER_BYTES + profile.length() + Float.BYTES * samples.length;
        ByteBuffer out = ByteBuffer.allocate(end + Integer.BYTES);
        out.putShort(MAGIC).put(VERSION).putLong(entry.stream());
        out.putLong(Duration.between(Instant.EPOCH, entry.time()).toNanos());
        out.putLong(entry.frame().index())
                .putInt(profile.length())
                .put(profile.json().duplicate());
        out.asFloatBuffer().put(samples);
        return out.putInt(end, Digests.crc32c(out.array(), 0, end)).array();
    }

    /**
     * Parses a record.
     *
     * @throws IllegalArgumentException if it is damaged or foreign
     */
    static JournalEntry read(byte[] bytes) {
        int end = bytes.length - Integer.BYTES;
        require(end >= HEADER_BYTES, "too short");
        ByteBuffer in = ByteBuffer.wrap(bytes, 0, end);
        require(ByteBuffer.wrap(bytes).getInt(end) == Digests.crc32c(bytes, 0, end), "wrong checksum");
        require(in.getShort() == MAGIC, "not a sparc record");
        int version = in.get();
        if (version != VERSION) {
            throw new UnknownVersionException(version);
        }
        long stream = in.getLong();
        Instant time = Instant.EPOCH.plusNanos(in.getLong());
        long index = in.getLong();
        int profileLength = in.getInt();
        requireRange("the profile's length", profileLength, 0, in.remaining());
        byte[] profile = new byte[profileLength];
        in.get(profile);
        float[] samples = new float[in.remaining() / Float.BYTES];
        in.asFloatBuffer().get(samples);
        return new JournalEntry(
                stream, time, new SampleFrame(ProfileText.parse(profile).profile(), index, samples));
    }
}
