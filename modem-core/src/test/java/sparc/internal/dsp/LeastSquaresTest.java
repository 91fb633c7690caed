package sparc.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LeastSquaresTest {
    @Property(tries = 20, seed = "1")
    void itRecoversExactCoefficients(@ForAll @IntRange(min = 1, max = 8) int size, @ForAll long seed) {
        Random random = new Random(seed);
        Phasors truth = new Phasors(size);
        IntStream.range(0, size).forEach(i -> truth.set(i, random.nextGaussian(), random.nextGaussian()));
        LeastSquares equations = new LeastSquares(size);
        for (int count = 0; count < 4 * size; count++) {
            Phasors row = new Phasors(size + 1);
            for (int i = 0; i < size; i++) {
                row.set(i, random.nextGaussian(), random.nextGaussian());
                row.add(
                        size,
                        row.re[i] * truth.re[i] - row.im[i] * truth.im[i],
                        row.re[i] * truth.im[i] + row.im[i] * truth.re[i]);
            }
            equations.add(row, 0.5 + random.nextDouble());
        }

        Phasors found = equations.solve(tap -> 1e-9).coefficients();

        assertThat(found.re).containsExactly(truth.re, within(1e-6));
        assertThat(found.im).containsExactly(truth.im, within(1e-6));
    }
}
