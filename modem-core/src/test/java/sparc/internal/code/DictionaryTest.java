package sparc.internal.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparc.internal.kernel.Kernel.LANES;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparc.Signals;
import sparc.Snr;
import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernel;
import sparc.internal.kernel.Kernels;
import sparc.internal.util.SplitMix64;
import sparc.profile.PowerAllocation;

/** Holds the fast dictionary against a matrix written out from the format's definition. */
@Tag("kernel")
class DictionaryTest {

    private static float[][] explicit(int sections, int sectionSize, int samples, long seed) {
        int order = LANES * sectionSize;
        while (order < samples) {
            order *= 2;
        }
        SplitMix64 random = new SplitMix64(seed);
        int[] rows = random.choose(samples, order);
        int[] signs = IntStream.generate(() -> random.nextLong() < 0 ? -1 : 1)
                .limit(order + LANES * sections)
                .toArray();

        float[][] matrix = new float[samples][sections * sectionSize];
        for (int column = 0; column < sections * sectionSize; column++) {
            int place = place(column / sectionSize, column % sectionSize, sectionSize);
            for (int i = 0; i < samples; i++) {
                int hadamard = Integer.bitCount(rows[i] & (place % order)) % 2 == 0 ? 1 : -1;
                matrix[i][column] = hadamard * signs[rows[i] + LANES * (place / order)];
            }
        }
        return matrix;
    }

    private static int place(int section, int entry, int sectionSize) {
        return (section / LANES * sectionSize + entry) * LANES + section % LANES;
    }

    @Property(tries = 40, seed = "1")
    void aCodewordIsTheSumOfItsColumns(
            @ForAll @IntRange(min = 1, max = 70) int sections,
            @ForAll @IntRange(min = 1, max = 5) int bits,
            @ForAll @IntRange(min = 1, max = 600) int samples,
            @ForAll long seed) {
        int sectionSize = 1 << bits;
        float[][] matrix = explicit(sections, sectionSize, samples, seed);
        double[] powers = new PowerAllocation.Exponential(new Snr(7)).powers(sections, 1);
        int[] symbols = new Random(seed).ints(sections, 0, sectionSize).toArray();
        float[] expected = new float[samples];
        for (int i = 0; i < samples; i++) {
            for (int section = 0; section < sections; section++) {
                expected[i] += (float) Math.sqrt(powers[section]) * matrix[i][section * sectionSize + symbols[section]];
            }
        }

        for (Kernel kernel : List.of(Kernels.best(), Kernels.scalar())) {
            float[] codeword = new float[samples];
            new SparcEncoder(new Sparc(powers, sectionSize, samples, seed), kernel).encode(symbols, codeword);
            assertThat(codeword).containsExactly(expected, within(1e-5f));
        }
    }

    @ParameterizedTest
    @CsvSource({"40, 8, 100", "70, 4, 256", "33, 2, 257", "5, 64, 20"})
    void correlationIsTheTranspose(int sections, int sectionSize, int samples) {
        float[][] matrix = explicit(sections, sectionSize, samples, 7);
        Dictionary dictionary = new Dictionary(sections, sectionSize, samples, 7);
        int order = dictionary.blockLength();
        float[] residual = Signals.withNoise(new float[samples], new Snr(1), 1);
        Floats spread = new Floats(order);
        for (int i = 0; i < samples; i++) {
            spread.set(dictionary.row(i), residual[i]);
        }

        Floats correlations = new Floats(order);
        for (int column = 0; column < sections * sectionSize; column++) {
            int place = place(column / sectionSize, column % sectionSize, sectionSize);
            dictionary.correlate(Kernels.best(), place / order, spread, correlations);
            float expected = 0;
            for (int i = 0; i < samples; i++) {
                expected += matrix[i][column] * residual[i];
            }
            assertThat(correlations.get(place % order)).isCloseTo(expected, within(1e-3f));
        }
    }
}
