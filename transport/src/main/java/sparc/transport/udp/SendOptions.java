package sparc.transport.udp;

import static sparc.internal.util.Checks.requireRange;

import java.time.Duration;

/** How a {@link UdpSender} behaves. Immutable. */
public final class SendOptions {

    /** A pace that one modern core decodes with room to spare, with any built-in profile above its threshold. */
    public static final double ONE_WAY_SAMPLES_PER_SECOND = 200_000;

    final boolean twoWay;
    final double samplesPerSecond;
    final SampleFormat format;
    final Duration timeout;

    private SendOptions(boolean twoWay, double samplesPerSecond, SampleFormat format, Duration timeout) {
        this.twoWay = twoWay;
        this.samplesPerSecond = samplesPerSecond;
        this.format = format;
        this.timeout = timeout;
    }

    /** Waits for the receiver, goes as fast as it allows, and ends with its verdict. */
    public static SendOptions twoWay() {
        return new SendOptions(true, Double.POSITIVE_INFINITY, SampleFormat.INT16, UdpReceiver.DEFAULT_TIMEOUT);
    }

    /** Sends at a fixed pace and expects no answer. */
    public static SendOptions oneWay() {
        return new SendOptions(false, ONE_WAY_SAMPLES_PER_SECOND, SampleFormat.INT16, UdpReceiver.DEFAULT_TIMEOUT);
    }

    /** Goes no faster than this. */
    public SendOptions samplesPerSecond(double limit) {
        requireRange("samples per second", limit, 1, 1e12);
        return new SendOptions(twoWay, limit, format, timeout);
    }

    /** Writes samples in this format, not as 16-bit values. */
    public SendOptions format(SampleFormat newFormat) {
        return new SendOptions(twoWay, samplesPerSecond, newFormat, timeout);
    }

    /** Gives up when the receiver has been silent for this long. */
    public SendOptions timeout(Duration silence) {
        return new SendOptions(twoWay, samplesPerSecond, format, Silence.checked(silence));
    }
}
