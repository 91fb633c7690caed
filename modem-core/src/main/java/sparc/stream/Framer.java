package sparc.stream;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import reactor.core.publisher.Flux;
import sparc.internal.frame.Frame;
import sparc.internal.util.Chunker;
import sparc.internal.util.Digests;

/** Cuts one stream into frames, and ends it with its SHA-256. */
final class Framer {

    private final MessageDigest digest = Digests.sha256();
    private final int payloadBytes;
    private final Chunker chunker;
    private long offset;

    Framer(int payloadBytes) {
        this.payloadBytes = payloadBytes;
        chunker = new Chunker(payloadBytes);
    }

    Flux<Frame> add(ByteBuffer bytes) {
        return chunker.add(bytes).map(data -> frame(data, false));
    }

    Flux<Frame> finish() {
        byte[] rest = chunker.rest();
        return rest.length + Digests.SHA256_BYTES <= payloadBytes
                ? Flux.just(frame(rest, true))
                : Flux.just(frame(rest, false), frame(new byte[0], true));
    }

    private Frame frame(byte[] data, boolean last) {
        digest.update(data);
        offset += data.length;
        return new Frame(offset - data.length, data, last ? digest.digest() : null);
    }
}
