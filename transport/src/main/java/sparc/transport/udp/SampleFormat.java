package sparc.transport.udp;

/** How samples are written in a datagram. */
public enum SampleFormat {
    /** 16-bit integers, scaled to each datagram's peak, which adds noise about 90 dB below the signal. */
    INT16(Short.BYTES),
    /** Exact, at twice the size. */
    FLOAT32(Float.BYTES);

    final int bytes;

    SampleFormat(int bytes) {
        this.bytes = bytes;
    }
}
