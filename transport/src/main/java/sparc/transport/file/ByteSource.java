package sparc.transport.file;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import sparc.transport.internal.Io;

/** Bytes from a file or a stream, read on demand, on a thread that may block. */
public final class ByteSource {

    private static final int CHUNK = 1 << 16;

    private ByteSource() {}

    /** The file's bytes. */
    public static Flux<ByteBuffer> of(Path file) {
        return Flux.using(() -> Files.newInputStream(file), stream -> read(stream, file));
    }

    /** The stream's bytes, each piece as soon as it is there. The stream is left open. */
    public static Flux<ByteBuffer> of(InputStream stream) {
        return read(stream, "input");
    }

    private static Flux<ByteBuffer> read(InputStream stream, Object name) {
        return Flux.<ByteBuffer>generate(sink -> Io.on(name, () -> {
                    byte[] bytes = new byte[CHUNK];
                    int count = stream.read(bytes);
                    if (count < 0) {
                        sink.complete();
                    } else {
                        sink.next(ByteBuffer.wrap(bytes, 0, count));
                    }
                }))
                .subscribeOn(Schedulers.boundedElastic());
    }
}
