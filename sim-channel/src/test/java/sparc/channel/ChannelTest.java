package sparc.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import sparc.Snr;
import sparc.profile.Profile;
import sparc.profile.Profiles;
import sparc.stream.SampleFrame;

class ChannelTest {

    private static final Profile PROFILE = Profiles.named("r3.0");

    private static float[] noise(Channel channel, long index) {
        return channel.pass(new float[PROFILE.samples()], PROFILE, index * PROFILE.samples());
    }

    private static double moment(float[] samples, int order) {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> Math.pow(samples[i], order))
                .average()
                .orElseThrow();
    }

    @Test
    void noiseIsGaussianAtTheStatedLevel() {
        float[] noise = noise(Channel.awgn().atSnrDb(10), 0);

        assertThat(moment(noise, 1)).isCloseTo(0, within(0.01));
        assertThat(moment(noise, 2)).isCloseTo(0.1, withinPercentage(4));
        assertThat(moment(noise, 4) / Math.pow(moment(noise, 2), 2)).isCloseTo(3, within(0.15));
        assertThat(moment(noise(Channel.awgn().atEbN0Db(10), 0), 2)).isCloseTo(1 / 60.0, withinPercentage(4));
    }

    @Test
    void noiseDependsOnlyOnTheSeedAndTheFrame() {
        Channel channel = Channel.awgn().seeded(7);
        float[] fifth = noise(channel, 5);

        assertThat(noise(channel, 6)).isNotEqualTo(fifth);
        assertThat(noise(channel.seeded(8), 5)).isNotEqualTo(fifth);
        assertThat(noise(channel, 5)).isEqualTo(fifth);
    }

    @Test
    void theSentFrameIsLeftAsItWas() {
        SampleFrame sent = new SampleFrame(PROFILE, 0, new float[PROFILE.samples()]);

        StepVerifier.create(Flux.just(sent).transform(Channel.awgn()))
                .expectNextMatches(frame -> !frame.equals(sent))
                .verifyComplete();
        assertThat(sent.samples()).containsOnly(0f);
    }

    @Test
    void aRampMovesInDecibelsAndThenStays() {
        NoiseLevel ramp = NoiseLevel.ramp(
                Stream.of(3, 23, 13).map(db -> NoiseLevel.of(Snr.ofDb(db))).toList(), 1000);

        assertThat(LongStream.of(0, 250, 500, 750, 1000, 9000)
                        .map(time -> Math.round(ramp.snrFor(PROFILE, time).db())))
                .containsExactly(3L, 13L, 23L, 18L, 13L, 13L);
    }

    @Test
    void fadingIsRayleighAndSteadyWithinABlockHoweverItIsCut() {
        ChannelModel showsSnr = new ChannelModel() {
            @Override
            public String name() {
                return "shows its SNR";
            }

            @Override
            public void impair(float[] samples, long position, Snr snr, RandomGenerator random) {
                Arrays.fill(samples, (float) snr.linear());
            }
        };
        Channel channel = Channel.of(showsSnr).atSnrDb(10).withFading(3);
        float[] snrs = noise(channel, 0);

        assertThat(moment(snrs, 1)).isCloseTo(10, withinPercentage(5));
        assertThat(moment(snrs, 2)).isCloseTo(200, withinPercentage(12));
        assertThat(channel.pass(new float[4], PROFILE, 4)).containsExactly(snrs[3], snrs[3], snrs[6], snrs[6]);
    }

    @Test
    void modelsAreFoundByName() {
        assertThat(noise(Channel.named("AWGN"), 0)).isEqualTo(noise(Channel.awgn(), 0));
        assertThat(noise(Channel.named("unplugged"), 0)).containsOnly(Float.NaN);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Channel.named("fog"))
                .withMessageContaining("awgn, unplugged");
    }

    /** A user's model, listed in the tests' META-INF/services. */
    public static final class Unplugged implements ChannelModel {
        @Override
        public String name() {
            return "unplugged";
        }

        @Override
        public void impair(float[] samples, long position, Snr snr, RandomGenerator random) {
            Arrays.fill(samples, Float.NaN);
        }
    }
}
