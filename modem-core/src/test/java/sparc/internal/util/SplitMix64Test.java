package sparc.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SplitMix64Test {

    @Test
    void givesThePublishedSequence() {
        SplitMix64 random = new SplitMix64(0);
        assertThat(random.nextLong()).isEqualTo(0xE220A8397B1DCDAFL);
        assertThat(random.nextLong()).isEqualTo(0x6E789E6AA1B965F4L);
    }

    @Property(tries = 50, seed = "1")
    void choosesWithoutRepeats(@ForAll long seed, @ForAll @IntRange(min = 1, max = 64) int count) {
        int[] chosen = new SplitMix64(seed).choose(count, 64);
        assertThat(Arrays.stream(chosen)
                        .filter(value -> value >= 0 && value < 64)
                        .distinct())
                .hasSize(count);
    }
}
