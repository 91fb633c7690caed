package sparc.source;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import sparc.internal.compress.Chunk;
import sparc.internal.compress.ChunkCodec;
import sparc.internal.compress.FileLayout;
import sparc.internal.compress.Header;
import sparc.internal.util.OrderedParallel;

/**
 * Reads one compressed file, once.
 *
 * <pre>{@code
 * Flux<float[]> samples = Decompressor.open(stream).samples();
 * }</pre>
 *
 * <p>Nothing is emitted before its checksum holds. A file that is damaged or cut short ends the samples with an {@link
 * IllegalArgumentException} that says where.
 */
public final class Decompressor {
    private final InputStream in;
    private final FileLayout layout;
    private final Header header;
    private final double kept;
    private final int threads;
    private final AtomicLong unresolved = new AtomicLong();

    private Decompressor(InputStream in, FileLayout layout, Header header, double kept, int threads) {
        this.in = in;
        this.layout = layout;
        this.header = header;
        this.kept = kept;
        this.threads = threads;
    }

    /** Reads the header, blocking. The stream is left open. */
    public static Decompressor open(InputStream in) throws IOException {
        FileLayout layout = new FileLayout();
        return new Decompressor(in, layout, layout.readHeader(in), 1, OrderedParallel.defaultThreads());
    }

    /** The rate that was asked of the compressor. */
    public double rate() {
        return Double.parseDouble(Float.toString(header.rate()));
    }

    /** The interleaved channels. */
    public int channels() {
        return header.width();
    }

    /** What was given to {@link Compressor#describedAs}. */
    public String description() {
        return header.description();
    }

    /** Whether it was made {@linkplain Compressor#withSideInformation for a decoder with a copy}. */
    public boolean needsSideInformation() {
        return header.hasSide();
    }

    /** Uses only each block's first sections, up to this rate, for a coarser copy. */
    public Decompressor upToRate(double rate) {
        require(!header.hasSide(), "a file that needs side information can only be decoded whole");
        requireRange("the rate of a coarser copy", rate, 0, rate());
        return new Decompressor(in, layout, header, rate / rate(), threads);
    }

    /** Works on this many threads. */
    public Decompressor threads(int count) {
        requireRange("threads", count, 1, OrderedParallel.MAX_THREADS);
        return new Decompressor(in, layout, header, kept, count);
    }

    /** The reconstruction. */
    public Flux<float[]> samples() {
        require(!header.hasSide(), "it holds only bins, and needs side information");
        return decode(chunk -> null);
    }

    /** Likewise with the decoder's noisy copy, which must be as long as the signal. It fails if most blocks do not fit that. */
    public Flux<float[]> samples(Flux<float[]> copy) {
        require(header.hasSide(), "it was not made for side information");
        return Flux.using(
                () -> Chunks.of(copy.subscribeOn(Schedulers.boundedElastic()), header, "the side information")
                        .toStream(1),
                stream -> {
                    Iterator<float[]> copies = stream.iterator();
                    return decode(chunk -> {
                                float[] side = copies.hasNext() ? copies.next() : new float[0];
                                require(
                                        side.length == chunk.instants() * header.width(),
                                        "the side information is not as long as the signal");
                                return side;
                            })
                            .concatWith(Mono.<float[]>fromRunnable(() -> require(
                                            !copies.hasNext(), "the side information is longer than the signal"))
                                    .subscribeOn(Schedulers.boundedElastic()));
                });
    }

    /** The blocks so far in which the side information was too poor to find the codeword. They are about as good as it is. */
    public long unresolvedBlocks() {
        return unresolved.get();
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Work(Chunk chunk, float @Nullable [] side) {}

    private Flux<float[]> decode(Function<Chunk, float @Nullable []> sides) {
        AtomicLong blocks = new AtomicLong();
        Flux<Work> work = Flux.<Work>generate(sink -> {
                    try {
                        Chunk chunk = layout.readChunk(in, header);
                        if (chunk == null) {
                            sink.complete();
                        } else {
                            sink.next(new Work(chunk, sides.apply(chunk)));
                        }
                    } catch (IOException e) {
                        sink.error(new UncheckedIOException(e));
                    }
                })
                .subscribeOn(Schedulers.boundedElastic());
        return OrderedParallel.<Work, ChunkCodec.Decoded>map(work, threads, () -> {
                    ChunkCodec codec = new ChunkCodec(header, 1, kept);
                    return item -> codec.decode(item.chunk, item.side);
                })
                .map(decoded -> {
                    blocks.addAndGet(decoded.blocks());
                    unresolved.addAndGet(decoded.unresolved());
                    return decoded.values();
                })
                .concatWith(Mono.fromRunnable(() -> require(
                        2 * unresolved.get() <= blocks.get(),
                        "the side information does not fit %d of %d blocks; it is of another signal, or noisier than the compressor was told",
                        unresolved.get(),
                        blocks.get())));
    }
}
