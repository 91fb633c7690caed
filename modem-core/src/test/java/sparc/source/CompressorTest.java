package sparc.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.internal.util.Resources;

class CompressorTest {
    private static final Compressor QUICK = Compressor.atRate(2).effort(4);

    static float[] gaussian(int count, double deviation, long seed) {
        Random random = new Random(seed);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) (deviation * random.nextGaussian());
        }
        return values;
    }

    static double error(float[] one, float[] other, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> Math.pow((double) one[i] - other[i], 2))
                .average()
                .orElseThrow();
    }

    private static byte[] compress(Compressor compressor, float[]... blocks) {
        ByteBuffer file = ByteBuffer.allocate(1 << 16);
        Flux.fromArray(blocks).transform(compressor).doOnNext(file::put).blockLast();
        return Arrays.copyOf(file.array(), file.position());
    }

    private static Decompressor open(byte[] file) throws IOException {
        return Decompressor.open(new ByteArrayInputStream(file));
    }

    private static float[] all(Flux<float[]> blocks) {
        FloatBuffer all =
                blocks.reduce(FloatBuffer.allocate(200_000), FloatBuffer::put).block();
        return Arrays.copyOf(all.array(), all.position());
    }

    @Test
    void itKeepsToItsRateAndReportsTheTrueDistortionOnAnyNumberOfThreads() throws IOException {
        float[] signal = gaussian(65_536 + 10, 3, 1);
        AtomicReference<Compression> report = new AtomicReference<>();
        byte[] file = compress(QUICK.onProgress(report::set), signal);

        assertThat(report.get().bytes()).isEqualTo(file.length);
        assertThat(report.get().rate()).isBetween(1.99, 2.0);
        assertThat(report.get().variance()).isCloseTo(9, within(0.2));
        assertThat(error(signal, all(open(file).samples()), 0, signal.length))
                .isCloseTo(report.get().distortion(), withinPercentage(0.01))
                .isBetween(report.get().bound(), 9 * 0.115);
        assertThat(compress(
                        QUICK.threads(1), Arrays.copyOf(signal, 777), Arrays.copyOfRange(signal, 777, signal.length)))
                .isEqualTo(file);
    }

    @Test
    void aMeanThatNeverRestsDoesNotBreakTheLowestRate() {
        float[] ramp = new float[131_072];
        IntStream.range(0, ramp.length).forEach(i -> ramp[i] = i);

        assertThat(8.0 * compress(Compressor.atRate(0.05).effort(1), ramp).length / ramp.length)
                .isLessThan(0.0505);
    }

    @Test
    void theUsualEffortBeatsTheMonographsEncoder() throws IOException {
        float[] signal = gaussian(16_384, 1, 2);

        assertThat(error(
                        signal,
                        all(open(compress(Compressor.atRate(2.09), signal)).samples()),
                        0,
                        signal.length))
                .isLessThan(0.09);
    }

    @Test
    void eachBlockKeepsItsOwnSnrThroughSilenceOffsetsClicksAndSeventyOrdersOfMagnitude() throws IOException {
        float[] offset = gaussian(1024, 1, 3);
        IntStream.range(0, 1024).forEach(i -> offset[i] += 1e5f);
        float[] click = new float[1024];
        click[300] = 1;
        float[] constant = new float[1024];
        Arrays.fill(constant, -7.25f);
        float[] signal = all(Flux.just(
                gaussian(1024, 1e-35, 4),
                new float[1024],
                gaussian(1024, 1e37, 5),
                offset,
                click,
                constant,
                gaussian(5, 1, 6)));

        float[] restored = all(open(compress(QUICK, signal)).samples());

        assertThat(restored).hasSameSizeAs(signal);
        double[] variances = {1e-70, 0, 1e74, 1, 1 / 1024.0, 0, 1};
        for (int part = 0; part < variances.length; part++) {
            assertThat(error(signal, restored, 1024 * part, Math.min(signal.length, 1024 * part + 1024)))
                    .as("part %d", part)
                    .isLessThanOrEqualTo(0.2 * variances[part]);
        }
    }

    @Test
    void channelsHaveScalesOfTheirOwnAndNothingIsAFileToo() throws IOException {
        float[] signal = gaussian(6000, 1, 7);
        IntStream.range(0, 3000).forEach(i -> signal[2 * i] *= 1e4f);
        float[] restored = all(open(compress(QUICK.channels(2), signal)).samples());

        assertThat(IntStream.range(0, 3000)
                        .mapToDouble(i -> error(signal, restored, 2 * i + 1, 2 * i + 2))
                        .average()
                        .orElseThrow())
                .isLessThan(0.2);
        assertThat(all(open(compress(QUICK)).samples())).isEmpty();
    }

    @Test
    void aPrefixIsNearlyAsGoodAsAFileOfItsRate() throws IOException {
        float[] signal = gaussian(16_384, 1, 8);
        byte[] file = compress(QUICK, signal);

        assertThat(error(signal, all(open(file).upToRate(1).samples()), 0, signal.length))
                .isBetween(0.3, 0.4);
    }

    @Test
    void sideInformationBeatsTheFileAndIsChecked() throws IOException {
        float[] signal = gaussian(8192 + 100, 5, 9);
        float[] copy = Blocks.mix(1, signal, 1, gaussian(signal.length, 5 * Math.pow(10, -0.75), 10));
        byte[] file = compress(Compressor.atRate(2.5).withSideInformation(Snr.ofDb(15)), signal);

        assertThat(error(signal, all(open(file).samples(Flux.just(copy))), 0, signal.length) / 25)
                .isLessThan(0.021);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> all(open(file).samples(Flux.just(gaussian(signal.length, 5, 11)))))
                .withMessageContaining("does not fit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> all(open(file).samples(Flux.just(new float[9]))))
                .withMessageContaining("not as long");
    }

    @Test
    void aSampleThatIsNotFiniteIsRefusedWithItsPlace() {
        float[] signal = new float[140_000];
        signal[131_075] = Float.NaN;

        assertThatIllegalArgumentException()
                .isThrownBy(() -> compress(QUICK.channels(2), signal))
                .withMessageContaining("sample 65537 of the signal is NaN");
    }

    @Property(tries = 300, seed = "1")
    void anyDamageIsRefusedWithItsPlace(
            @ForAll @IntRange(min = 4, max = 9999) int place, @ForAll @IntRange(max = 9) int kind) {
        byte[] file = compress(QUICK.threads(1), gaussian(500, 1, 12));
        int at = 4 + place % (file.length - 4);
        byte[] damaged = Arrays.copyOf(file, kind == 8 ? at : kind == 9 ? file.length + 1 : file.length);
        if (kind < 8) {
            damaged[at] ^= (byte) (1 << kind);
        }

        assertThatIllegalArgumentException()
                .isThrownBy(() -> all(open(damaged).samples()))
                .withMessageMatching(".*bytes? \\d+.*");
    }

    /** The files hold sin(i²/1000), and the second needs that as its side information too. */
    @ParameterizedTest
    @CsvSource({"compressed-v1.spz, 0.1899", "compressed-bins-v1.spz, 0.002047"})
    void versionOneOpensWhole(String name, double error) throws IOException {
        float[] chirp = new float[4000];
        IntStream.range(0, chirp.length).forEach(i -> chirp[i] = (float) Math.sin(i * i / 1e3));
        Decompressor file = open(Resources.read(CompressorTest.class, "/golden/" + name));

        assertThat(error(
                        chirp,
                        all(file.needsSideInformation() ? file.samples(Flux.just(chirp)) : file.samples()),
                        0,
                        chirp.length))
                .isCloseTo(error, withinPercentage(0.5));
    }
}
