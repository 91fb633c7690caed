package sparc.stream;

import static sparc.internal.util.Checks.require;

import java.nio.ByteBuffer;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import sparc.internal.codec.Codebook;
import sparc.internal.codec.Encoder;
import sparc.internal.frame.FrameLayout;
import sparc.internal.kernel.Kernels;
import sparc.internal.util.Digests;
import sparc.profile.Profile;

/**
 * Turns a byte stream of any length into frames of samples, as they are requested.
 *
 * <pre>{@code
 * Flux<SampleFrame> frames = bytes.transform(Transmitter.of(profile));
 * }</pre>
 *
 * <p>A buffer must stay unchanged once it is emitted. The same bytes always give the same frames, however they are
 * divided into buffers.
 */
public final class Transmitter implements Function<Flux<ByteBuffer>, Flux<SampleFrame>> {

    private final Profile profile;

    private Transmitter(Profile profile) {
        this.profile = profile;
    }

    /**
     * A transmitter for the given code.
     *
     * @throws IllegalArgumentException if its frames are too small for a header and a SHA-256
     */
    public static Transmitter of(Profile profile) {
        require(
                profile.payloadBytes() >= FrameLayout.LEAST_PAYLOAD,
                "profile %s has %d information bits, and carrying a stream takes at least %d",
                profile.name(),
                profile.informationBits(),
                Byte.SIZE * (FrameLayout.OVERHEAD + FrameLayout.LEAST_PAYLOAD));
        return new Transmitter(profile);
    }

    /** The frames that a stream of this many bytes takes. */
    public long frameCount(long bytes) {
        return (bytes + Digests.SHA256_BYTES - 1) / profile.payloadBytes() + 1;
    }

    @Override
    public Flux<SampleFrame> apply(Flux<ByteBuffer> bytes) {
        return Flux.defer(() -> {
            Framer framer = new Framer(profile.payloadBytes());
            FrameLayout layout = new FrameLayout(profile.informationBits());
            Encoder encoder = new Encoder(Codebook.of(profile), Kernels.best());
            return bytes.concatMap(framer::add)
                    .concatWith(Flux.defer(framer::finish))
                    .index((index, frame) -> {
                        float[] samples = new float[profile.samples()];
                        encoder.encode(layout.write(frame), samples);
                        return new SampleFrame(profile, index, samples);
                    });
        });
    }
}
