package sparc.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import sparc.Snr;
import sparc.profile.OuterCode;
import sparc.profile.PowerAllocation;
import sparc.profile.Profile;
import sparc.profile.Profiles;

class SimulationTest {

    private static final Profile SHORT = Profiles.named("r1.0-short");
    private static final Snr MARGINAL = Snr.ofEbN0Db(3, 1);

    @Test
    void countsAreTheSameOnAnyNumberOfThreads() {
        Simulation simulation =
                Simulation.of(SHORT).frames(5000).frameErrors(25).seeded(3);
        ErrorCounts one = simulation.threads(1).run(MARGINAL);

        assertThat(one.frameErrors()).isEqualTo(25);
        assertThat(simulation.threads(3).run(MARGINAL)).isEqualTo(one);

        assertThat(simulation.seeded(4).run(MARGINAL).bitErrors()).isNotEqualTo(one.bitErrors());
    }

    @Test
    void noiseAloneGetsHalfTheBitsWrongAndFoolsNoCrc() {
        ErrorCounts counts = Simulation.of(SHORT).frames(100).run(Snr.ofDb(-40));

        assertThat(counts.frameErrorRate()).isEqualTo(1);
        assertThat(counts.bitErrorRate()).isCloseTo(0.5, within(0.01));
        assertThat(counts.sectionErrorRate()).isCloseTo(63 / 64.0, within(0.01));
        assertThat(counts.undetectedErrors()).isZero();
    }

    @Test
    void noErrorsGiveTheExactUpperBound() {
        ErrorCounts counts = Simulation.of(SHORT).frames(100).run(Snr.ofDb(20));

        assertThat(counts.frameErrorRateLow()).isZero();
        assertThat(counts.frameErrorRateHigh()).isCloseTo(1 - Math.pow(0.025, 0.01), within(1e-9));
    }

    /** One section of two columns is antipodal signalling, whose bit error rate is Q(√(2·Eb/N0)). */
    @Test
    void theSmallestCodeMatchesTheTextbook() {
        Profile binary = Profile.of("binary", 1, 2, 1 / 32.0, new PowerAllocation.Flat(), new OuterCode.None());

        ErrorCounts counts = Simulation.of(binary).frames(20_000).run(Snr.ofEbN0Db(10 * Math.log10(2), binary.rate()));

        assertThat(counts.bitErrorRate()).isCloseTo(0.02275, within(0.004));
    }
}
