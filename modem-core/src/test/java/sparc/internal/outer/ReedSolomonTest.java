package sparc.internal.outer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import sparc.internal.util.SplitMix64;

class ReedSolomonTest {

    @Test
    void aUnitMessageGivesTheGenerator() {
        // Over GF(8) with x³ + x + 1, the roots α … α⁴ give x⁴ + α³x³ + x² + αx + α³.
        int[] word = {0, 0, 1, 9, 9, 9, 9};
        new ReedSolomon(new GaloisField(8), 4).encode(word, 7);
        assertThat(word).containsExactly(0, 0, 1, 3, 1, 2, 3);
    }

    @Property(tries = 500, seed = "1")
    void correctsErrorsAndErasuresUpToItsParity(@ForAll @IntRange(min = 2, max = 9) int bits, @ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 << bits;
        int length = random.nextInt(2, size);
        int parity = random.nextInt(1, Math.min(length, 20));
        int erasures = random.nextInt(parity + 1);
        int errors = random.nextBoolean() ? (parity - erasures) / 2 : random.nextInt((parity - erasures) / 2 + 1);
        ReedSolomon code = new ReedSolomon(new GaloisField(size), parity);
        int[] sent = random.ints(length, 0, size).toArray();
        code.encode(sent, length);

        int[] positions = new SplitMix64(seed).choose(erasures + errors, length);
        int[] word = sent.clone();
        for (int i = 0; i < positions.length; i++) {
            word[positions[i]] ^= random.nextInt(i < erasures ? 0 : 1, size);
        }

        assertThat(code.decode(word, length, positions, erasures)).isTrue();
        assertThat(word).isEqualTo(sent);
    }

    @Property(tries = 500, seed = "1")
    void anyWordIsRefusedUnchangedOrBecomesACodeword(
            @ForAll @IntRange(min = 0, max = 6) int erasures, @ForAll long seed) {
        ReedSolomon code = new ReedSolomon(new GaloisField(16), 5);
        int[] received = new Random(seed).ints(12, 0, 16).toArray();
        int[] word = received.clone();

        boolean decoded = code.decode(word, 12, new SplitMix64(seed).choose(erasures, 12), erasures);

        int[] expected = decoded ? word.clone() : received;
        if (decoded) {
            code.encode(expected, 12);
        }
        assertThat(word).isEqualTo(expected);
    }
}
