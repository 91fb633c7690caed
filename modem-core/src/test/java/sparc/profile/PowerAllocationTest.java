package sparc.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import sparc.Snr;

class PowerAllocationTest {

    private static final Snr FIFTEEN = new Snr(15);

    @Property(tries = 200, seed = "1")
    void powersArePositiveFallingAndSumToOne(
            @ForAll @IntRange(min = 1, max = 2000) int sections,
            @ForAll @DoubleRange(min = 0.01, max = 10_000) double snr,
            @ForAll @DoubleRange(min = 0.05, max = 8) double rate) {
        for (PowerAllocation allocation : List.of(
                new PowerAllocation.Flat(),
                new PowerAllocation.Exponential(new Snr(snr)),
                new PowerAllocation.Exponential(new Snr(snr), 0.7, 0.7),
                new PowerAllocation.Iterative(new Snr(snr), 1.1),
                new PowerAllocation.Shaped(List.of(6.0, 6.0, 1.0, 0.0)))) {
            double[] powers = allocation.powers(sections, rate);
            assertThat(Arrays.stream(powers).sum()).isCloseTo(1, within(1e-9));
            assertThat(powers[sections - 1]).isPositive();
            assertThat(IntStream.range(1, sections).filter(i -> powers[i] > powers[i - 1] * (1 + 1e-9)))
                    .isEmpty();
        }
    }

    @Test
    void theExponentialFallsByOnePlusSnrOverTheFrame() {
        double[] powers = new PowerAllocation.Exponential(FIFTEEN).powers(1024, 1.4);
        assertThat(powers[0] / powers[512]).isCloseTo(4, within(1e-9));
    }

    @Test
    void theModifiedExponentialLevelsOff() {
        double[] powers = new PowerAllocation.Exponential(FIFTEEN, 0.5, 0.75).powers(1024, 1.4);
        assertThat(powers[0] / powers[512]).isCloseTo(2, within(1e-9));
        assertThat(powers[766]).isGreaterThan(powers[767]);
        assertThat(powers[767]).isEqualTo(powers[1023]);
    }

    @Test
    void theIterativeStartsAtTheDecodingThresholdInNats() {
        double[] powers = new PowerAllocation.Iterative(FIFTEEN, 1).powers(1024, 1.4);
        assertThat(powers[0]).isCloseTo(2 * 1.4 * Math.log(2) * (1 + 1 / 15.0) / 1024, withinPercentage(1e-6));
        assertThat(powers[900]).isCloseTo(powers[1023], withinPercentage(1e-6));
    }

    @Test
    void aShapeIsLinearInDecibels() {
        double[] powers = new PowerAllocation.Shaped(List.of(20.0, 0.0)).powers(2, 1);
        assertThat(powers[0] / powers[1]).isCloseTo(10, within(1e-9));
    }
}
