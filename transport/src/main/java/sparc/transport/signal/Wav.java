package sparc.transport.signal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/**
 * WAV headers. The JDK reads them. It can write one only by pulling the samples, so the plain form is written here, with
 * little-endian numbers of these lengths:
 *
 * <pre>
 *   | "RIFF" | rest 4 | "WAVEfmt " | 16 4 | tag 2 | channels 2 | rate 4 | bytes a second 4 | block 2 | bits 2 | "data" | length 4 |
 * </pre>
 */
final class Wav {
    /** A length that a reader takes as "until the end". */
    static final long UNKNOWN_LENGTH = 0x7FFFF000L;

    private static final int HEADER_BYTES = 44;
    private static final long LONGEST = 0xFFFFFFFFL - HEADER_BYTES;
    private static final short INTEGERS = 1;
    private static final short FLOATS = 3;

    /** What a header says. */
    record Header(SignalFormat format, long bytes) {}

    private Wav() {}

    /** Whether the stream, which must support marks, is at the start of a WAV file. */
    static boolean begins(InputStream in) throws IOException {
        in.mark(12);
        String start = new String(in.readNBytes(12), StandardCharsets.ISO_8859_1);
        in.reset();
        return start.startsWith("RIFF") && start.endsWith("WAVE");
    }

    /** Leaves the stream at the first sample. A program that writes to a pipe cannot know the length, and gives none or a huge one. */
    static Header read(InputStream in) throws IOException {
        try {
            AudioInputStream audio = AudioSystem.getAudioInputStream(in);
            AudioFormat format = audio.getFormat();
            String kind = Map.of(
                            AudioFormat.Encoding.PCM_FLOAT,
                            "f",
                            AudioFormat.Encoding.PCM_SIGNED,
                            "i",
                            AudioFormat.Encoding.PCM_UNSIGNED,
                            "u")
                    .get(format.getEncoding());
            require(kind != null, "its samples are %s; convert them to plain integers or floats", format.getEncoding());
            long bytes = audio.getFrameLength() * format.getFrameSize();
            return new Header(
                    SignalFormat.named("r" + kind + Byte.SIZE * format.getFrameSize() / format.getChannels())
                            .withChannels(format.getChannels())
                            .withSampleRate(format.getSampleRate()),
                    bytes <= 0 || (bytes > UNKNOWN_LENGTH - 4096 && bytes <= 1L << 31) || bytes > LONGEST
                            ? Long.MAX_VALUE
                            : bytes);
        } catch (UnsupportedAudioFileException | EOFException e) {
            throw invalid("it is not a WAV file of plain integers or floats, or its header is damaged");
        }
    }

    static ByteBuffer header(SignalFormat format, long bytes) {
        require(
                format.datatype().matches("[rc](u8|[if]\\d\\d_le)"),
                "a WAV file holds u8, or little-endian i16, i24, i32, f32 or f64, not %s",
                format);
        require(bytes <= LONGEST, "a WAV file holds at most 4 GiB; write raw samples or SigMF");
        double rate = format.sampleRate()
                .orElseThrow(() -> invalid(
                        "a WAV file needs a sample rate, and this signal has none; write raw samples or SigMF"));
        require(rate == (int) rate, "a WAV file's sample rate is a whole number, not %s", rate);
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(UTF_8))
                .putInt((int) (bytes + bytes % 2 + HEADER_BYTES - 8))
                .put("WAVEfmt ".getBytes(UTF_8))
                .putInt(16)
                .putShort(format.isFloat() ? FLOATS : INTEGERS)
                .putShort((short) format.width())
                .putInt((int) rate)
                .putInt((int) (rate * format.instantBytes()))
                .putShort((short) format.instantBytes())
                .putShort((short) format.bits())
                .put("data".getBytes(UTF_8))
                .putInt((int) bytes)
                .flip();
    }
}
