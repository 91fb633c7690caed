package sparc.sim.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import sparc.Snr;
import sparc.profile.Coupling;
import sparc.profile.DecoderType;
import sparc.profile.OuterCode;
import sparc.profile.PowerAllocation;
import sparc.profile.Profile;
import sparc.profile.Profiles;
import sparc.sim.internal.SectionMmse;

class TheoryTest {

    private static Profile plain(double rate, PowerAllocation allocation) {
        return Profile.of("plain", 1024, 512, rate, allocation, new OuterCode.None())
                .withDecoder(new DecoderType.ParallelAmp());
    }

    /** With equal power that is snr / (2·ln 2·(1 + snr)) = 0.676 bits; the exponential allocation reaches 2 bits. */
    @Test
    void largeSectionsDecodeUpToTheKnownRates() {
        Snr snr = new Snr(15);
        assertThat(StateEvolution.asymptotic(plain(0.67, new PowerAllocation.Flat()), snr)
                        .meanSquaredError())
                .isZero();
        assertThat(StateEvolution.asymptotic(plain(0.68, new PowerAllocation.Flat()), snr)
                        .meanSquaredError())
                .isGreaterThan(0.999);
        assertThat(StateEvolution.asymptotic(plain(1.95, new PowerAllocation.Exponential(snr)), snr)
                        .meanSquaredError())
                .isZero();
        assertThat(StateEvolution.asymptotic(plain(2.01, new PowerAllocation.Exponential(snr)), snr)
                        .meanSquaredError())
                .isGreaterThan(0.999);
    }

    @Test
    void couplingDecodesWhereTheUncoupledCodeIsStuck() {
        Profile flat = plain(1.5, new PowerAllocation.Flat());
        assertThat(StateEvolution.of(flat, new Snr(15)).sectionErrorRate()).isGreaterThan(0.5);
        assertThat(StateEvolution.of(flat.withCoupling(new Coupling.Band(6, 32)), new Snr(15))
                        .sectionErrorRate())
                .isLessThan(1e-6);
    }

    @Test
    void sweepingReachesTheSameFixedPointSooner() {
        Profile swept = Profiles.named("pa-1.4");
        StateEvolution quick = StateEvolution.of(swept, Snr.ofDb(10));
        StateEvolution textbook = StateEvolution.of(swept.withDecoder(new DecoderType.ParallelAmp()), Snr.ofDb(10));

        assertThat(quick.sectionErrorRate()).isCloseTo(textbook.sectionErrorRate(), withinPercentage(1));
        assertThat(quick.iterations()).isLessThan(textbook.iterations() * 3 / 4);
    }

    @Test
    void twoColumnsErrWithProbabilityQ() {
        assertThat(SectionMmse.of(2).errorProbability(2 * 9)).isCloseTo(1.3499e-3, withinPercentage(0.01));
        assertThat(SectionMmse.of(8).errorProbability(0)).isCloseTo(7 / 8.0, within(1e-6));
    }

    /** At snr = 1, C = ½ and V = ⅜·log₂²e, so 1024 samples hold 512 + 5 bits less 28.27 for each deviation. */
    @Test
    void theNormalApproximationMatchesAHandCalculation() {
        assertThat(NormalApproximation.frameErrorRate(517, 1024, new Snr(1))).isCloseTo(0.5, within(1e-9));
        assertThat(NormalApproximation.frameErrorRate(432, 1024, new Snr(1))).isCloseTo(1.32e-3, withinPercentage(1));
        assertThat(NormalApproximation.leastSnr(517, 1024, 0.5).linear()).isCloseTo(1, within(1e-6));
    }

    @Test
    void theMaximumLikelihoodBoundFallsWithTheMistakesAndIsVoidAboveCapacity() {
        double tenth = MaximumLikelihoodBound.of(100, 8192, 929, new Snr(15), 10);
        assertThat(tenth)
                .isStrictlyBetween(1e-28, 1e-26)
                .isLessThan(MaximumLikelihoodBound.of(100, 8192, 929, new Snr(15), 1));
        assertThat(MaximumLikelihoodBound.of(100, 8192, 640, new Snr(15), 10)).isEqualTo(1);
    }
}
