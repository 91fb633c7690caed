package sparc.transport.udp;

import static sparc.internal.util.Checks.requireRange;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How GNU Radio's UDP Source and Sink cut a stream of samples into datagrams. Numbers are little-endian.
 *
 * <pre>
 *   NONE           | samples |
 *   SEQUENCE       | number 8, from 1 | samples |
 *   SEQUENCE_SIZE  | number 8, from 1 | datagram's length 2 | zeros 6 | samples |
 * </pre>
 *
 * @param payloadBytes the length of every datagram that is sent, with its header; GNU Radio's default is 1472
 */
public record IqFraming(Header header, int payloadBytes) {
    static final int LONGEST = 65_507;

    /** GNU Radio's header types 0, 1 and 2. */
    public enum Header {
        /** None, so a loss cannot be seen. */
        NONE(0),
        /** A sequence number. */
        SEQUENCE(8),
        /** That and the length. */
        SEQUENCE_SIZE(16);

        final int bytes;

        Header(int bytes) {
            this.bytes = bytes;
        }
    }

    /** Checks the length. */
    public IqFraming {
        requireRange("a datagram's length", payloadBytes, 64, LONGEST);
    }

    int sampleBytes() {
        return payloadBytes - header.bytes;
    }

    /** Its source takes no short datagram, so the samples are filled up with the given silence. */
    byte[] write(long number, byte[] samples, ByteBuffer silence) {
        ByteBuffer out = ByteBuffer.allocate(payloadBytes).order(ByteOrder.LITTLE_ENDIAN);
        if (header != Header.NONE) {
            out.putLong(number);
        }
        if (header == Header.SEQUENCE_SIZE) {
            out.putShort((short) payloadBytes);
        }
        out.position(header.bytes).put(samples);
        return out.put(silence.slice(0, out.remaining())).array();
    }

    static long number(byte[] datagram) {
        return ByteBuffer.wrap(datagram).order(ByteOrder.LITTLE_ENDIAN).getLong();
    }
}
