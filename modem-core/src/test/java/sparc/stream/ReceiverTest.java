package sparc.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import sparc.Signals;
import sparc.Snr;
import sparc.profile.Profile;
import sparc.profile.Profiles;

class ReceiverTest {

    private static final Profile PROFILE = Profiles.named("r1.0-short");
    private static final int PAYLOAD = PROFILE.payloadBytes();

    private final byte[] data = Signals.randomBytes(10 * PAYLOAD + 7, 1);
    private final List<SampleFrame> frames = Signals.transmit(data, PROFILE);
    private final ReceptionStatistics statistics = new ReceptionStatistics();
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final Receiver receiver = Receiver.create().threads(3).onFrame(statistics);

    private void receive(Receiver with) {
        Signals.drain(Flux.fromIterable(frames).transform(with), output);
    }

    private void spoil(int index) {
        frames.set(
                index,
                frames.get(index)
                        .withSamples(Signals.withNoise(frames.get(index).samples(), new Snr(1), index)));
    }

    private void assertIncomplete(Receiver with, String message) {
        assertThatThrownBy(() -> receive(with))
                .isInstanceOf(IncompleteStreamException.class)
                .hasMessage(message);
    }

    /** Lengths on both sides of each place where the digest moves to a frame of its own. */
    @Test
    void everyLengthRoundTrips() {
        for (int length :
                new int[] {0, 1, PAYLOAD - 32, PAYLOAD - 31, PAYLOAD, PAYLOAD + 1, 2 * PAYLOAD - 32, 2 * PAYLOAD - 31
                }) {
            byte[] bytes = Signals.randomBytes(length, length);
            List<SampleFrame> sent = Signals.transmit(bytes, PROFILE);

            assertThat(sent).hasSize((int) Transmitter.of(PROFILE).frameCount(length));
            assertThat(Signals.join(Flux.fromIterable(sent).transform(receiver)))
                    .isEqualTo(bytes);
        }
    }

    @Test
    void decodesThroughNoiseAndMeasuresIt() {
        frames.replaceAll(frame -> frame.withSamples(Signals.withNoise(frame.samples(), Snr.ofDb(9), frame.index())));

        receive(receiver);

        assertThat(output.toByteArray()).isEqualTo(data);
        assertThat(statistics.framesOk()).isEqualTo(11);
        assertThat(statistics.bytes()).isEqualTo(data.length);
        assertThat(statistics.measuredSnr().orElseThrow().db()).isCloseTo(9, within(0.2));
    }

    @Test
    void nothingAfterAFailedFrameIsPassedOn() {
        spoil(2);
        spoil(3);

        assertIncomplete(
                receiver,
                "2 of 11 frames failed; missing %d bytes (%d-%d)".formatted(2 * PAYLOAD, 2 * PAYLOAD, 4 * PAYLOAD - 1));
        assertThat(output.toByteArray()).isEqualTo(Arrays.copyOf(data, 2 * PAYLOAD));
        assertThat(statistics.framesFailed()).isEqualTo(2);
    }

    @Test
    void keepPartialPutsZerosExactlyWhereBytesAreMissing() {
        spoil(0);
        frames.remove(5);

        assertThatThrownBy(() -> receive(receiver.keepPartial())).isInstanceOf(IncompleteStreamException.class);

        Arrays.fill(data, 0, PAYLOAD, (byte) 0);
        Arrays.fill(data, 5 * PAYLOAD, 6 * PAYLOAD, (byte) 0);
        assertThat(output.toByteArray()).isEqualTo(data);
    }

    @Test
    void aStreamWithoutItsEndIsIncomplete() {
        frames.remove(10);
        assertIncomplete(receiver, "missing everything from byte " + 10 * PAYLOAD + " on");
    }

    @Test
    void noFramesAreNotAnEmptyFile() {
        frames.clear();
        assertIncomplete(receiver, "no frame arrived");
    }

    @Test
    void aFrameOfAnotherStreamIsCaughtByTheDigest() {
        frames.set(
                4,
                Signals.transmit(Signals.randomBytes(data.length, 2), PROFILE).get(4));
        assertIncomplete(receiver, "the SHA-256 does not match; the frames are not all from one stream");
    }

    @Test
    void repeatedFramesAreIgnored() {
        frames.add(frames.get(10));
        frames.add(3, frames.get(1));

        receive(receiver);

        assertThat(output.toByteArray()).isEqualTo(data);
    }

    @Test
    void aSecondStreamIsNotSilentlyDropped() {
        frames.addAll(Signals.transmit(new byte[500], PROFILE));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> receive(receiver))
                .withMessageContaining("another stream");
    }

    @Test
    void givesUpOnEndlessNoise() {
        Flux<SampleFrame> noise = Flux.range(0, Integer.MAX_VALUE)
                .map(index -> new SampleFrame(
                        PROFILE, index, Signals.withNoise(new float[PROFILE.samples()], new Snr(1), index)));

        StepVerifier.create(noise.transform(receiver))
                .verifyErrorMessage("gave up after 64 failures in a row; all 64 frames failed");
    }

    @Test
    void aSourceThatBreaksOffStillGetsAnAccount() {
        Flux<SampleFrame> broken =
                Flux.fromIterable(frames).take(3).concatWith(Mono.error(new IncompleteStreamException("cut")));

        StepVerifier.create(broken.transform(receiver))
                .expectNextCount(3)
                .verifyErrorMessage("cut; missing everything from byte " + 3 * PAYLOAD + " on");
    }

    @Test
    void aSlowReaderHoldsBackTheSource() {
        AtomicInteger taken = new AtomicInteger();
        Flux<SampleFrame> endless =
                Flux.just(ByteBuffer.allocate(1000)).repeat().transform(Transmitter.of(PROFILE));

        StepVerifier.create(endless.doOnNext(frame -> taken.incrementAndGet()).transform(receiver), 0)
                .thenRequest(5)
                .expectNextCount(5)
                .expectNoEvent(Duration.ofMillis(200))
                .thenCancel()
                .verify();

        assertThat(taken.get()).isLessThan(25);
    }
}
