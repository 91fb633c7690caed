package sparc.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparc.Snr;

class LayeredDecoderTest {

    private static int frameErrors(String code, boolean exact, double ebN0Db) {
        SparseMatrix matrix = StandardMatrices.named(code);
        BinaryEncoder encoder = new BinaryEncoder(matrix);
        LayeredDecoder decoder = new LayeredDecoder(matrix, exact, 50);
        int length = matrix.sentColumns();
        double variance = Snr.ofEbN0Db(ebN0Db, (double) encoder.informationBits() / length)
                .noiseVariance();
        Random random = new Random(1);
        int errors = 0;
        for (int frame = 0; frame < 40; frame++) {
            byte[] sent = new byte[length];
            IntStream.range(0, length).forEach(bit -> sent[bit] = (byte) random.nextInt(2));
            encoder.addParity(sent);
            float[] ratios = new float[length];
            for (int bit = 0; bit < length; bit++) {
                ratios[bit] =
                        (float) (2 * (1 - 2 * sent[bit] + Math.sqrt(variance) * random.nextGaussian()) / variance);
            }
            byte[] decoded = new byte[length];
            boolean valid = decoder.decode(ratios, decoded);
            errors += valid && Arrays.equals(decoded, sent) ? 0 : 1;
        }
        return errors;
    }

    /** With BPSK, just above and well below each code's waterfall. The first has punctured bits. */
    @ParameterizedTest
    @CsvSource({
        "ccsds-2048-1024, true, 1.9",
        "ccsds-2048-1024, false, 2.2",
        "wimax-2304-1152, true, 2.0",
        "wimax-2304-1152, false, 2.2"
    })
    void hasItsWaterfallWhereItShouldBe(String code, boolean exact, double ebN0Db) {
        assertThat(frameErrors(code, exact, ebN0Db)).isZero();
        assertThat(frameErrors(code, exact, 0.4)).isGreaterThan(25);
    }

    @Property(tries = 100, seed = "1")
    void anyMatrixEncodesToWordsThatSatisfyIt(@ForAll long seed) {
        Random random = new Random(seed);
        int columns = random.nextInt(8, 150);
        List<List<Integer>> rows = new ArrayList<>();
        for (int row = random.nextInt(1, columns); row > 0; row--) {
            rows.add(random.ints(4, 0, columns).distinct().boxed().toList());
        }
        rows.add(rows.get(0));
        byte[] word = new byte[columns];
        IntStream.range(0, columns).forEach(bit -> word[bit] = (byte) random.nextInt(2));
        byte[] original = word.clone();
        BinaryEncoder encoder = new BinaryEncoder(SparseMatrix.of(columns, rows, List.of()));

        encoder.addParity(word);

        assertThat(rows).allMatch(row -> row.stream().mapToInt(bit -> word[bit]).sum() % 2 == 0);
        assertThat(IntStream.range(0, columns).filter(bit -> word[bit] != original[bit]))
                .allMatch(encoder::isParity);
        assertThat(encoder.informationBits()).isGreaterThan(columns - rows.size());
    }
}
