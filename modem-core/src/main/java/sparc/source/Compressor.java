package sparc.source;

import static sparc.internal.util.Checks.requireRange;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.internal.compress.Chunk;
import sparc.internal.compress.ChunkCodec;
import sparc.internal.compress.FileLayout;
import sparc.internal.compress.Header;
import sparc.internal.util.OrderedParallel;

/**
 * Turns a signal of any length into a compressed file, on several threads.
 *
 * <pre>{@code
 * Flux<ByteBuffer> file = samples.transform(Compressor.atRate(2));
 * }</pre>
 *
 * <p>The file takes no more than the rate, all told, unless a channel has only a few hundred samples, or the file a few hundred bytes. It takes less if the
 * signal has silences. A sample that is not finite ends it with an {@link IllegalArgumentException}.
 */
public final class Compressor implements Function<Flux<float[]>, Flux<ByteBuffer>> {
    /** The work for a sample is the effort times the rate, and this much of it takes about 10 µs. */
    private static final int USUAL_WORK = 136;

    private static final int MOST_USUAL_EFFORT = 256;

    private final Header header;
    private final int effort;
    private final int threads;
    private final Consumer<Compression> listener;

    private Compressor(Header header, int effort, int threads, Consumer<Compression> listener) {
        this.header = Header.of(header.width(), header.rate(), effort, header.sideNoise(), header.description());
        this.effort = effort;
        this.threads = threads;
        this.listener = listener;
    }

    /** For one channel, at 0.05 to 12 bits a sample, on every processor. Its effort is 136 over the rate, and 256 at most. */
    public static Compressor atRate(double rate) {
        requireRange("rate", rate, 0.05, Header.HIGHEST_RATE);
        return new Compressor(
                Header.of(1, rate, 1, 0, ""),
                (int) Math.min(MOST_USUAL_EFFORT, USUAL_WORK / rate),
                OrderedParallel.defaultThreads(),
                result -> {});
    }

    /** Keeps this many paths in its search. Time grows in proportion; 1 is successive cancellation. */
    public Compressor effort(int paths) {
        requireRange("effort", paths, 1, 1 << 14);
        return new Compressor(header, paths, threads, listener);
    }

    /** For this many interleaved channels, where I and Q are two. */
    public Compressor channels(int count) {
        return with(count, header.sideNoise(), header.description());
    }

    /**
     * For a decoder that has a noisy copy of the signal: {@link WynerZiv} coding, which takes no effort. The copy must be
     * at least this good in each block of 4,096 samples.
     */
    public Compressor withSideInformation(Snr side) {
        requireRange("the side information's SNR in dB", side.db(), -10, 60);
        return with(header.width(), (float) side.noiseVariance(), header.description());
    }

    /** Stores up to 255 bytes of text, for {@link Decompressor#description}. */
    public Compressor describedAs(String text) {
        return with(header.width(), header.sideNoise(), text);
    }

    private Compressor with(int width, float sideNoise, String description) {
        return new Compressor(
                new Header(width, header.rate(), header.shape(), sideNoise, description), effort, threads, listener);
    }

    /** Works on this many threads, which does not change the file. */
    public Compressor threads(int count) {
        requireRange("threads", count, 1, OrderedParallel.MAX_THREADS);
        return new Compressor(header, effort, count, listener);
    }

    /** Also gives the listener the totals after each chunk, and last of all those of the whole file. */
    public Compressor onProgress(Consumer<? super Compression> another) {
        return new Compressor(header, effort, threads, listener.andThen(another));
    }

    @Override
    public Flux<ByteBuffer> apply(Flux<float[]> blocks) {
        return Flux.defer(() -> {
            Totals totals = new Totals();
            Flux<Map.Entry<float[], ChunkCodec.Encoded>> chunks =
                    OrderedParallel.map(Chunks.of(blocks, header, "the signal").index(), threads, () -> {
                        ChunkCodec codec = new ChunkCodec(header, effort, 1);
                        return chunk -> Map.entry(
                                chunk.getT2(),
                                codec.encode(
                                        chunk.getT2(),
                                        header.budget(chunk.getT2().length / header.width(), chunk.getT1() == 0)));
                    });
            return chunks.concatWithValues(Map.entry(new float[0], new ChunkCodec.Encoded(Chunk.END, 0)))
                    .map(chunk -> totals.add(chunk.getKey(), chunk.getValue()))
                    .startWith(totals.first);
        });
    }

    /** Lays out one file, and keeps its figures. The variance is Welford's, which a large mean does not spoil. */
    private final class Totals {
        private final FileLayout layout = new FileLayout();
        final ByteBuffer first = layout.write(header);
        private final double[] means = new double[header.width()];
        private long bytes = first.remaining();
        private long samples;
        private double spread;
        private double squaredError;

        ByteBuffer add(float[] values, ChunkCodec.Encoded encoded) {
            for (float value : values) {
                int channel = (int) (samples % means.length);
                double deviation = value - means[channel];
                means[channel] += deviation / Math.floorDiv(samples++ + means.length, means.length);
                spread += deviation * (value - means[channel]);
            }
            ByteBuffer chunk = layout.write(encoded.chunk());
            bytes += chunk.remaining();
            squaredError += encoded.squaredError();
            listener.accept(new Compression(samples, bytes, spread / samples, squaredError / samples));
            return chunk;
        }
    }
}
