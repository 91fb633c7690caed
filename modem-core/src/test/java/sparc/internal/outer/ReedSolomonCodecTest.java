package sparc.internal.outer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparc.internal.kernel.Kernels;
import sparc.profile.OuterCode;

class ReedSolomonCodecTest {

    /** 100 covered sections of 32 columns make four words, each with four parity symbols. */
    private final ReedSolomonCodec codec = new ReedSolomonCodec(120, 32, new OuterCode.ReedSolomon(100, 4));

    private final int[] sent = new Random(1).ints(120, 0, 32).toArray();

    private boolean recovers(int firstWrong, int wrong, float doubt) {
        codec.addParity(sent);
        FixedBeliefs beliefs = new FixedBeliefs(sent, 32);
        IntStream.range(firstWrong, firstWrong + wrong).forEach(section -> beliefs.mislead(section, doubt));
        int[] symbols = new int[120];
        return codec.newDecoder(Kernels.best()).propose(beliefs, symbols, () -> Arrays.equals(symbols, sent));
    }

    @Test
    void aRunOfConfidentErrorsIsSharedAmongTheWords() {
        assertThat(recovers(60, 8, 0)).isTrue();
        assertThat(recovers(60, 9, 0)).isFalse();
    }

    @Test
    void twiceAsManyAreMendedIfAmpDoubtedThem() {
        assertThat(recovers(60, 16, 0.5f)).isTrue();
    }

    @Test
    void theStrongestSectionsAreNotCovered() {
        assertThat(recovers(19, 1, 0.5f)).isFalse();
    }
}
