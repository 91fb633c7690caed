package sparc.transport.signal;

import static sparc.internal.util.Checks.about;
import static sparc.internal.util.Checks.plain;
import static sparc.internal.util.Checks.require;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import reactor.core.publisher.Flux;
import sparc.internal.util.TextFiles;
import sparc.radio.Waveform;
import sparc.transport.file.ByteSource;

/**
 * A signal to read.
 *
 * <pre>{@code
 * try (SignalSource source = SignalSource.open(file, SignalFormat.named("cf32"))) {
 *     source.iq().transform(demodulator).transform(receiver).doOnNext(consumer).blockLast();
 * }
 * }</pre>
 */
public final class SignalSource implements Closeable {
    private static final int KEPT_BYTES = 1 << 20;

    private final SignalFormat format;
    private final Container container;
    private final Optional<Waveform> waveform;
    private final List<Path> files;
    private final Flux<ByteBuffer> bytes;
    private final ByteBuffer beginning = ByteBuffer.allocate(KEPT_BYTES);
    private final AtomicLong bytesRead = new AtomicLong();
    private Closeable file = () -> {};

    private SignalSource(
            SignalFormat format,
            Container container,
            Optional<Waveform> waveform,
            List<Path> files,
            Flux<ByteBuffer> bytes) {
        this.format = format;
        this.container = container;
        this.waveform = waveform;
        this.files = files;
        this.bytes = bytes;
    }

    /** SigMF is told by its name and WAV by its contents. Anything else is raw samples of the given format. */
    public static SignalSource open(Path file, SignalFormat raw) throws IOException {
        require(!Files.isDirectory(file), "%s is a directory; name a file of samples", file);
        return about(file.toString(), () -> switch (Container.of(file)) {
            case SIGMF -> pair(Container.extension(file).equals(Sigmf.META) ? file : Sigmf.sibling(file, Sigmf.META));
            case SIGMF_ARCHIVE -> {
                Archive archive = Archive.read(file);
                yield described(archive.meta(), Container.SIGMF_ARCHIVE, List.of(file), archive.dataset());
            }
            case RAW, WAV -> plain(file, raw);
        });
    }

    private static SignalSource pair(Path metaFile) throws IOException {
        Sigmf meta = new Sigmf(TextFiles.bytes(metaFile, Sigmf.MAX_META_BYTES));
        Path data = meta.dataset(metaFile);
        return described(meta, Container.SIGMF, List.of(data, metaFile), new Sigmf.Stretch(0, Files.size(data)));
    }

    private static SignalSource described(Sigmf meta, Container container, List<Path> files, Sigmf.Stretch dataset) {
        return new SignalSource(
                meta.format(),
                container,
                meta.waveform(),
                files,
                Flux.fromIterable(meta.stretches(dataset))
                        .concatMap(stretch -> first(stretch.bytes(), ByteSource.of(files.get(0), stretch.position()))));
    }

    /** A named pipe can be opened only once, so the stream whose start was looked at is the one that is read. */
    private static SignalSource plain(Path file, SignalFormat raw) throws IOException {
        file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
        InputStream stream = new FileInputStream(file.toFile());
        try {
            SignalSource source = of(stream, raw);
            require(
                    source.container == Container.WAV || Container.of(file) != Container.WAV,
                    "it does not begin like a WAV file");
            SignalSource named =
                    new SignalSource(source.format, source.container, source.waveform, List.of(file), source.bytes);
            named.file = stream;
            return named;
        } catch (IOException | RuntimeException e) {
            stream.close();
            throw e;
        }
    }

    /** WAV, or else raw samples of the given format. It blocks for the first few bytes, and leaves the stream open. */
    public static SignalSource of(InputStream stream, SignalFormat raw) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        if (!Wav.begins(in)) {
            return of(ByteSource.of(in), raw);
        }
        Wav.Header header = Wav.read(in);
        return new SignalSource(
                header.format(), Container.WAV, Optional.empty(), List.of(), first(header.bytes(), ByteSource.of(in)));
    }

    /** Raw samples. */
    public static SignalSource of(Flux<ByteBuffer> bytes, SignalFormat format) {
        return new SignalSource(format, Container.RAW, Optional.empty(), List.of(), bytes);
    }

    private static Flux<ByteBuffer> first(long count, Flux<ByteBuffer> bytes) {
        return Flux.defer(() -> {
            AtomicLong left = new AtomicLong(count);
            return bytes.map(buffer -> buffer.slice(
                            buffer.position(), (int) Math.min(buffer.remaining(), left.getAndAdd(-buffer.remaining()))))
                    .takeUntil(buffer -> left.get() <= 0);
        });
    }

    /** How its samples are stored. */
    public SignalFormat format() {
        return format;
    }

    /** What they were found in. */
    public Container container() {
        return container;
    }

    /** The waveform that its metadata declares, if it has any. */
    public Optional<Waveform> waveform() {
        return waveform;
    }

    /** The files that it reads. */
    public List<Path> files() {
        return files;
    }

    /** The bytes of samples that were read so far. */
    public long bytesRead() {
        return bytesRead.get();
    }

    /** Every value, in blocks of whole instants. A source can be read once. */
    public Flux<float[]> values() {
        return bytes.doOnNext(this::note).transform(format.decoder());
    }

    private synchronized void note(ByteBuffer buffer) {
        bytesRead.addAndGet(buffer.remaining());
        beginning.put(buffer.slice(buffer.position(), Math.min(buffer.remaining(), beginning.remaining())));
    }

    /** The first mebibyte that was read. */
    synchronized ByteBuffer beginning() {
        return beginning.duplicate().flip();
    }

    /** Whether it has an I and a Q: it is complex, or has exactly two real channels. */
    public boolean hasIq() {
        return format.isComplex() || format.channels() == 2;
    }

    /** I and Q in turn, of the first channel. If it {@linkplain #hasIq has} no Q, this is its {@link #audio}. */
    public Flux<float[]> iq() {
        return hasIq() && format.width() == 2 ? values() : values().map(block -> pairs(block, hasIq()));
    }

    /** The sum of its real channels as I, with a Q of zero, as of a stereo recording of a mono signal. */
    public Flux<float[]> audio() {
        return values().map(block -> pairs(block, false));
    }

    private float[] pairs(float[] block, boolean withQ) {
        float[] pairs = new float[2 * block.length / format.width()];
        for (int i = 0; i < pairs.length / 2; i++) {
            for (int value = 0; value < (withQ ? 1 : format.width()); value += format.isComplex() ? 2 : 1) {
                pairs[2 * i] += block[i * format.width() + value];
            }
            pairs[2 * i + 1] = withQ ? block[i * format.width() + 1] : 0;
        }
        return pairs;
    }

    /**
     * For a source that was read and gave no frame: what is wrong with the way in which it was taken, if that can be told.
     * It blocks while it tries other sample types and symbol rates on the first mebibyte.
     */
    public Optional<String> misreading(Waveform tried) {
        return Misreading.of(this, tried);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
