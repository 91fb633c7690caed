package sparc.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.profile.Profiles;
import sparc.radio.Demodulator;
import sparc.radio.Waveform;
import sparc.stream.SampleFrame;
import sparc.stream.Transmitter;

/** Times whole commands, from the launcher's start to its end. */
final class CommandFigures {
    private static final int REPEATS = 5;
    private static final int NOISE_SAMPLES = 50_000_000;
    private static final int COMPRESSED_SAMPLES = 1_000_000;

    private final Path directory;
    private final Random random = new Random(1);

    private CommandFigures(Path directory) {
        this.directory = directory;
    }

    static void print(int megabytes) throws IOException, InterruptedException {
        Path directory = Files.createTempDirectory(Child.ROOT.resolve("benchmarks/target"), "figures");
        try {
            CommandFigures figures = new CommandFigures(directory);
            figures.starts();
            figures.signals();
            figures.link(megabytes);
        } finally {
            try (Stream<Path> files = Files.walk(directory)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private void starts() throws IOException, InterruptedException {
        Figures.print("--help: %.2f s", median("--help"));
        Figures.print(
                "link of 3 kB: %.2f s",
                median(
                        "link",
                        Files.write(directory.resolve("small"), bytes(3000)),
                        "--out",
                        directory.resolve("out"),
                        "--force"));
    }

    private static double median(Object... arguments) throws IOException, InterruptedException {
        double[] seconds = new double[REPEATS];
        for (int i = 0; i < REPEATS; i++) {
            seconds[i] = Child.seconds(arguments);
        }
        Arrays.sort(seconds);
        return seconds[REPEATS / 2];
    }

    /** The search runs on one thread whatever the machine has, and the compressor is told to. */
    private void signals() throws IOException, InterruptedException {
        float[] noise = Channel.awgn().passAt(new float[COMPRESSED_SAMPLES], Snr.ofDb(0));
        Flux<SampleFrame> found = Flux.just(noise)
                .repeat(2L * NOISE_SAMPLES / noise.length - 1)
                .transform(Demodulator.of(Waveform.baseband(4)));
        long start = System.nanoTime();
        long frames = requireNonNull(found.count().block());
        Figures.print(
                "search of noise: %.1f million samples a second, %d frames",
                1e3 * NOISE_SAMPLES / (double) (System.nanoTime() - start), frames);
        Path samples = write("noise.f32", Flux.just(noise));
        Figures.print(
                "compress at 2.09 bits: %.0f samples a second",
                noise.length
                        / Child.seconds(
                                "compress", samples, "--rate", 2.09, "--threads", 1, "--out", directory.resolve("z")));
    }

    /** Both get the noise that {@code link} chooses. */
    private void link(int megabytes) throws IOException, InterruptedException {
        byte[] data = bytes(1_000_000 * megabytes);
        Path samples = write(
                "large.f32",
                Flux.just(ByteBuffer.wrap(data))
                        .transform(Transmitter.of(Profiles.standard()))
                        .transform(Channel.awgn())
                        .map(SampleFrame::samples));
        double decode = Child.seconds("decode", samples, "--out", directory.resolve("decoded"));
        double link = Child.seconds(
                "link", Files.write(directory.resolve("large"), data), "--out", directory.resolve("linked"));
        Figures.print(
                "%d MB: decode %.1f s, link %.1f s, which is %.0f%% of its speed",
                megabytes, decode, link, 100 * decode / link);
    }

    private byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }

    private Path write(String name, Flux<float[]> blocks) throws IOException {
        try (OutputStream out = Files.newOutputStream(directory.resolve(name))) {
            for (float[] block : blocks.toIterable(16)) {
                ByteBuffer bytes =
                        ByteBuffer.allocate(Float.BYTES * block.length).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asFloatBuffer().put(block);
                out.write(bytes.array());
            }
        }
        return directory.resolve(name);
    }
}
