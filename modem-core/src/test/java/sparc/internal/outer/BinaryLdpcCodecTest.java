package sparc.internal.outer;

import static org.assertj.core.api.Assertions.assertThat;
import static sparc.internal.kernel.Kernel.LANES;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparc.internal.kernel.Floats;
import sparc.internal.kernel.Kernels;
import sparc.profile.CheckRule;
import sparc.profile.OuterCode;
import sparc.profile.ParityCheckMatrix;

class BinaryLdpcCodecTest {

    /** 576 code bits in sections of 5 begin with the last bit of section 12. */
    private final BinaryLdpcCodec codec = new BinaryLdpcCodec(
            128, 32, new OuterCode.BinaryLdpc(ParityCheckMatrix.named("wimax-576-288"), CheckRule.SUM_PRODUCT, 50));

    @Test
    void theParityIsTheLastBits() {
        assertThat(IntStream.range(0, 640)
                        .filter(bit -> codec.isParity(bit / 5, bit % 5))
                        .toArray())
                .isEqualTo(IntStream.range(352, 640).toArray());
    }

    @Test
    void aDecodedWordPinsItsSectionsAndPartOfTheOneInWhichItBegins() {
        int[] sent = new Random(1).ints(128, 0, 32).toArray();
        codec.addParity(sent);
        FixedBeliefs beliefs = new FixedBeliefs(sent, 32);
        IntStream.of(12, 13, 15, 50, 127).forEach(section -> beliefs.mislead(section, 0.2f));
        OuterDecoder decoder = codec.newDecoder(Kernels.best());
        assertThat(decoder.exchange(0, beliefs.weights(0))).isNull();

        assertThat(decoder.intervene(beliefs)).isTrue();

        Floats prior = decoder.exchange(0, beliefs.weights(0));
        IntFunction<int[]> allowed = section -> IntStream.range(0, 32)
                .filter(column -> prior.get(LANES * column + section) > 0)
                .toArray();
        assertThat(allowed.apply(11)).hasSize(32);
        assertThat(Arrays.stream(allowed.apply(12))).hasSize(16).allMatch(column -> column % 2 == sent[12] % 2);
        assertThat(allowed.apply(13)).containsExactly(sent[13]);
        assertThat(allowed.apply(15)).containsExactly(sent[15]);
        assertThat(decoder.intervene(beliefs)).isFalse();
    }
}
