package sparc.internal.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import sparc.Signals;

class FrameLayoutTest {

    private final FrameLayout layout = new FrameLayout(8 * 100 + 3);

    @Property(tries = 200, seed = "1")
    void readsWhatItWrote(
            @ForAll @LongRange(min = 0, max = (1L << 48) - 1) long offset,
            @ForAll @Size(max = 54) byte[] data,
            @ForAll boolean last) {
        Frame frame = new Frame(offset, data, last ? Signals.randomBytes(32, offset) : null);
        byte[] information = layout.write(frame);

        assertThat(layout.isIntact(information)).isTrue();
        assertThat(layout.read(information)).usingRecursiveComparison().isEqualTo(frame);
    }

    @Test
    void everyFlippedBitIsCaught() {
        byte[] information = layout.write(new Frame(5, new byte[86], null));
        for (int bit = 0; bit < 800; bit++) {
            byte[] damaged = information.clone();
            damaged[bit / 8] ^= (byte) (1 << bit % 8);
            assertThat(layout.isIntact(damaged)).as("bit %d", bit).isFalse();
        }
    }

    @Property(tries = 500, seed = "1")
    void noiseIsNotAFrame(@ForAll @Size(101) byte[] information) {
        assertThat(layout.isIntact(information)).isFalse();
    }

    @Test
    void framesOfZerosAreUnrelated() {
        byte[] first = layout.write(new Frame(0, new byte[86], null));
        byte[] second = layout.write(new Frame(86, new byte[86], null));

        assertThat(IntStream.range(0, 100)
                        .filter(i -> first[i] == second[i] || first[i] == 0)
                        .count())
                .isLessThan(5);
    }
}
