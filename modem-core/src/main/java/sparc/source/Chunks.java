package sparc.source;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;

import java.nio.ByteBuffer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.internal.compress.Header;
import sparc.internal.util.Chunker;

/** Cuts a stream of interleaved values into chunks of one size, and refuses any that is not finite. */
final class Chunks {
    private Chunks() {}

    /** The last may be shorter. The subject is what an error calls the stream. */
    static Flux<float[]> of(Flux<float[]> blocks, Header header, String subject) {
        int width = header.width();
        return Flux.defer(() -> {
            Chunker chunker = new Chunker(() -> Float.BYTES * width * header.chunkInstants());
            return blocks.filter(block -> block.length > 0)
                    .concatMap(block -> {
                        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * block.length);
                        bytes.asFloatBuffer().put(block);
                        return chunker.add(bytes);
                    })
                    .concatWith(Mono.fromSupplier(chunker::rest).filter(rest -> rest.length > 0))
                    .index((index, bytes) -> checked(bytes, index * header.chunkInstants(), width, subject));
        });
    }

    private static float[] checked(byte[] bytes, long firstInstant, int width, String subject) {
        float[] values = new float[bytes.length / Float.BYTES];
        ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
        require(values.length % width == 0, "%s ends in the middle of a sample of %d values", subject, width);
        for (int i = 0; i < values.length; i++) {
            if (!Float.isFinite(values[i])) {
                throw invalid(
                        "sample %d of %s is %s; only finite samples can be used",
                        firstInstant + i / width, subject, values[i]);
            }
        }
        return values;
    }
}
