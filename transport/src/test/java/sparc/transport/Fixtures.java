package sparc.transport;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Random;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.profile.Profile;
import sparc.profile.Profiles;
import sparc.stream.Receiver;
import sparc.stream.SampleFrame;
import sparc.stream.Transmitter;
import sparc.transport.file.OutputFile;

/** A small stream and its frames, shared by the transports' tests. */
public final class Fixtures {

    /** Two datagrams a frame, and quick to decode. */
    public static final Profile SHORT = Profiles.named("r1.0-short");

    /** What the golden files hold. */
    public static final String GOLDEN_TEXT = "Sparse regression codes: a golden file.\n".repeat(4);

    private Fixtures() {}

    public static byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        new Random(count).nextBytes(bytes);
        return bytes;
    }

    public static Flux<SampleFrame> frames(byte[] bytes, Profile profile) {
        return Flux.just(ByteBuffer.wrap(bytes)).transform(Transmitter.of(profile));
    }

    public static Mono<byte[]> join(Flux<ByteBuffer> buffers) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        return OutputFile.of(bytes, "memory").write(buffers).then(Mono.fromSupplier(bytes::toByteArray));
    }

    public static Mono<byte[]> decode(Flux<SampleFrame> frames) {
        return join(frames.transform(Receiver.create()));
    }

    public static byte[] golden(String name) throws IOException {
        try (InputStream resource = Fixtures.class.getResourceAsStream("/golden/" + name)) {
            return resource.readAllBytes();
        }
    }
}
