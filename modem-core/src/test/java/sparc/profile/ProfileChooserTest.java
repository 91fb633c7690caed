package sparc.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparc.Snr;

class ProfileChooserTest {

    private final ProfileChooser chooser = new ProfileChooser();

    private String after(double snrDb, int frames) {
        IntStream.range(0, frames).forEach(frame -> chooser.observe(Snr.ofDb(snrDb)));
        return chooser.get().name();
    }

    @Test
    void climbsAndDescendsWithTheSnr() {
        assertThat(chooser.get().name()).isEqualTo("r1.0");
        assertThat(after(21, 1)).isEqualTo("r3.0");
        assertThat(after(11, 20)).isEqualTo("r1.5");
        assertThat(after(-20, 20)).isEqualTo("rate-0.3");
        assertThat(after(Double.POSITIVE_INFINITY, 20)).isEqualTo("rate-3.5");
    }

    /** r1.5 has its threshold at an SNR of 9.85 dB. */
    @Test
    void doesNotFlutterAtAThreshold() {
        assertThat(after(10.15, 30)).isEqualTo("rate-1.25");
        assertThat(after(10.4, 30)).isEqualTo("r1.5");
        assertThat(after(10.15, 30)).isEqualTo("r1.5");
    }
}
