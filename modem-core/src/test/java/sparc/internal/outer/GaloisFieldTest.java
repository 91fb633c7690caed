package sparc.internal.outer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GaloisFieldTest {

    @Test
    void everyPolynomialIsPrimitive() {
        for (int size = 2; size <= 1 << 16; size *= 2) {
            GaloisField field = new GaloisField(size);
            assertThat(IntStream.range(0, size - 1).map(field::power).distinct().count())
                    .isEqualTo(size - 1);
        }
    }

    @Test
    void reducesByItsPolynomial() {
        assertThat(new GaloisField(256).multiply(0x80, 2)).isEqualTo(0x1D);
    }

    @Property(tries = 200, seed = "1")
    void obeysTheFieldLaws(@ForAll @IntRange(min = 1, max = 12) int bits, @ForAll long seed) {
        GaloisField field = new GaloisField(1 << bits);
        Random random = new Random(seed);
        int a = random.nextInt(1, field.size());
        int b = random.nextInt(field.size());
        int c = random.nextInt(field.size());

        assertThat(field.multiply(a, b ^ c)).isEqualTo(field.multiply(a, b) ^ field.multiply(a, c));
        assertThat(field.divide(field.multiply(a, b), a)).isEqualTo(b);
    }
}
