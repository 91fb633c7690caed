package sparc.sim.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectionMmseTest {

    @ParameterizedTest
    @CsvSource({"2, 1", "16, 4", "256, 10", "256, 18"})
    void agreesWithSampling(int sectionSize, double ratio) {
        Random random = new Random(1);
        double error = 0;
        double bits = 0;
        int trials = 10_000;
        for (int trial = 0; trial < trials; trial++) {
            double right = Math.exp(ratio + Math.sqrt(ratio) * random.nextGaussian());
            double total = right;
            for (int column = 1; column < sectionSize; column++) {
                total += Math.exp(Math.sqrt(ratio) * random.nextGaussian());
            }
            error += (1 - right / total) / trials;
            bits -= Math.log(right / total) / Math.log(2) / trials;
        }

        assertThat(SectionMmse.of(sectionSize).at(ratio)).isCloseTo(error, within(0.012));
        assertThat(SectionMmse.of(sectionSize).equivocation(ratio)).isCloseTo(bits, within(0.08));
    }

    @Test
    void withNoSignalEverythingIsUnknown() {
        assertThat(SectionMmse.of(256).at(0)).isCloseTo(255 / 256.0, within(1e-4));
        assertThat(SectionMmse.of(256).equivocation(0)).isCloseTo(8, within(0.01));
        assertThat(SectionMmse.of(256).at(Double.POSITIVE_INFINITY)).isZero();
    }
}
