package sparc.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import sparc.profile.ParityCheckMatrix;

class StandardMatricesTest {

    @ParameterizedTest
    @CsvFileSource(resources = "/ar4ja-answers.csv", numLinesToSkip = 1)
    void ar4jaEncodersGiveTheKnownAnswers(String name, int ones, String parity) {
        SparseMatrix matrix = StandardMatrices.named(name);
        int k = ParityCheckMatrix.named(name).informationBits();
        byte[] word = new byte[matrix.sentColumns()];
        for (int bit = 0; bit < k; bit++) {
            word[bit] = (byte) ((bit / 8) >> (7 - bit % 8) & 1);
        }

        new BinaryEncoder(matrix).addParity(word);

        byte[] packed = new byte[(word.length - k) / 8];
        for (int bit = k; bit < word.length; bit++) {
            packed[(bit - k) / 8] |= (byte) (word[bit] << (7 - bit % 8));
        }
        assertThat(HexFormat.of().formatHex(packed)).isEqualTo(parity);
        assertThat(IntStream.range(0, matrix.rows())
                        .map(row -> matrix.row(row).length)
                        .sum())
                .isEqualTo(ones);
    }

    @Test
    void everyWimaxLengthHasItsInformationFirst() {
        for (int n = 576; n <= 2304; n += 96) {
            BinaryEncoder encoder = new BinaryEncoder(StandardMatrices.named("wimax-" + n + "-" + n / 2));
            assertThat(IntStream.range(0, n).filter(encoder::isParity).toArray())
                    .isEqualTo(IntStream.range(n / 2, n).toArray());
        }
    }

    /** The first block row has shifts 94, 73, 55, 83, 7 and 0, which z = 24 divides by four. */
    @Test
    void wimaxShiftsScaleWithTheLength() {
        assertThat(StandardMatrices.named("wimax-576-288").row(0))
                .containsExactly(24 + 23, 48 + 18, 192 + 13, 216 + 20, 288 + 1, 312);
    }
}
