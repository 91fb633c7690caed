package sparc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnrTest {

    @Test
    void convertsBetweenUnits() {
        assertThat(new Snr(15).db()).isCloseTo(11.761, within(1e-3));
        assertThat(new Snr(15).capacity()).isCloseTo(2, within(1e-12));
        assertThat(new Snr(15).ebN0Db(1.5)).isCloseTo(6.990, within(1e-3));
        assertThat(Snr.ofEbN0Db(0, 1.5).linear()).isCloseTo(3, within(1e-12));
        assertThat(Snr.ofDb(20).noiseVariance()).isCloseTo(0.01, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "1, 1.76", "1.5, 3.68", "3, 10.21"})
    void knowsTheShannonLimit(double rate, double ebN0Db) {
        assertThat(Snr.shannonLimit(rate).ebN0Db(rate)).isCloseTo(ebN0Db, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN})
    void refusesWhatIsNoRatioOfPowers(double linear) {
        assertThatIllegalArgumentException().isThrownBy(() -> new Snr(linear));
    }
}
