package sparc.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import sparc.Signals;
import sparc.Snr;
import sparc.internal.util.SplitMix64;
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
    void framesMayComeInAnyOrder() {
        Collections.shuffle(frames, new Random(1));

        receive(receiver);

        assertThat(output.toByteArray()).isEqualTo(data);
    }

    /** Each copy alone is over 2 dB under the threshold. */
    @Test
    void twoCopiesThatFailAloneDecodeTogether() {
        List<SampleFrame> clean = List.copyOf(frames);
        frames.clear();
        for (int copy = 0; copy < 22; copy++) {
            SampleFrame frame = clean.get(copy % 11);
            frames.add(frame.withSamples(Signals.withNoise(frame.samples(), Snr.ofDb(4.7), copy)));
        }

        receive(receiver);

        assertThat(output.toByteArray()).isEqualTo(data);
        assertThat(statistics.framesFailed()).isEqualTo(11);
        assertThat(statistics.measuredSnr().orElseThrow().db()).isCloseTo(4.7, within(0.5));
    }

    @Test
    void aCleanCopyOutweighsANoisyOneAndFillsItsHoles() {
        SampleFrame clean = frames.get(3);
        float[] noisy = Signals.withNoise(clean.samples(), Snr.ofDb(-6), 1);
        float[] holed = Signals.withNoise(clean.samples(), Snr.ofDb(12), 2);
        Arrays.fill(noisy, 0, 500, Float.NaN);
        Arrays.fill(holed, 490, 510, Float.NaN);
        frames.set(3, clean.withSamples(noisy));
        frames.add(clean.withSamples(holed));

        receive(receiver);

        assertThat(output.toByteArray()).isEqualTo(data);
        assertThat(statistics.erasedSamples()).isEqualTo(500 + 10);
    }

    @Test
    void aResumedStreamReusesIndicesAndOverlapsWhatIsKnown() throws IOException {
        Prefix prefix = Prefix.read(new ByteArrayInputStream(data), 3 * PAYLOAD - 5);
        Flux<SampleFrame> rest = Flux.just(ByteBuffer.wrap(data).position(3 * PAYLOAD - 5))
                .transform(Transmitter.of(PROFILE).after(prefix));

        assertThat(Signals.join(rest.transform(receiver.after(prefix))))
                .isEqualTo(Arrays.copyOfRange(data, 3 * PAYLOAD - 5, data.length));
        assertThat(Signals.join(
                        Flux.fromIterable(frames).take(4).concatWith(rest).transform(receiver)))
                .isEqualTo(data);
        assertThat(statistics.framesFailed()).isZero();
    }

    @Test
    void withAKeyOnlySignedFramesCountAndWithoutOneAllCanBeRead() {
        byte[] key = {1, 2, 3};
        Flux<SampleFrame> signed = Flux.just(ByteBuffer.wrap(data))
                .transform(Transmitter.of(PROFILE).signedWith(key));

        assertThat(Signals.join(signed.transform(receiver.signedWith(key)))).isEqualTo(data);
        assertThat(Signals.join(signed.transform(receiver))).isEqualTo(data);
        StepVerifier.create(signed.transform(receiver.signedWith(new byte[] {1, 2, 4})))
                .verifyErrorMessage("all 12 frames failed");
        assertIncomplete(receiver.signedWith(key), "all 11 frames failed");
    }

    @Property(tries = 25, seed = "1")
    void repairRebuildsAnyLossesUpToItsNumber(@ForAll @IntRange(min = 0, max = 14_000) int length, @ForAll long seed) {
        byte[] bytes = Signals.randomBytes(length, seed);
        Transmitter transmitter = Transmitter.of(PROFILE).withRepair(0.25);
        List<SampleFrame> sent = Flux.just(ByteBuffer.wrap(bytes))
                .transform(transmitter)
                .collectList()
                .block();
        int repairs = (sent.size() + 4) / 5;
        Function<Integer, Flux<ByteBuffer>> losing = count -> {
            Set<Integer> lost = Arrays.stream(new SplitMix64(seed).choose(count, sent.size()))
                    .boxed()
                    .collect(Collectors.toSet());
            return Flux.fromIterable(sent)
                    .filter(frame -> !lost.contains((int) frame.index()))
                    .transform(receiver);
        };

        assertThat(sent).hasSize((int) transmitter.frameCount(length));
        assertThat(Signals.join(losing.apply(repairs))).isEqualTo(bytes);
        assertThatThrownBy(() -> Signals.join(losing.apply(repairs + 1))).isInstanceOf(IncompleteStreamException.class);
    }

    @Test
    void repairSpansBlocksAndFlushes() {
        byte[] bytes = Signals.randomBytes(40_000, 1);
        Flux<ByteBuffer> pieces =
                Flux.just(ByteBuffer.wrap(bytes, 0, 10), ByteBuffer.allocate(0), ByteBuffer.wrap(bytes, 10, 39_990));
        Flux<SampleFrame> sent = pieces.transform(Transmitter.of(PROFILE).withRepair(0.25));

        assertThat(Signals.join(sent.filter(frame -> frame.index() % 150 > 19 || frame.index() == 1)
                        .transform(receiver)))
                .isEqualTo(bytes);
    }

    @Test
    void aLongBurstThatRepairCanMendIsNotGivenUp() {
        byte[] bytes = Signals.randomBytes(14_000, 1);
        Flux<SampleFrame> sent = Flux.just(ByteBuffer.wrap(bytes))
                .transform(Transmitter.of(PROFILE).withRepair(1));

        assertThat(Signals.join(
                        sent.map(frame -> frame.index() < 100 ? SampleFrame.lost(PROFILE, frame.index()) : frame)
                                .transform(receiver)))
                .isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void aLiveStreamDoesNotWaitBehindALostLine(double repair) {
        int framesPerLine = repair > 0 ? 2 : 1;
        Flux<SampleFrame> lines = Flux.just("a", "", "b", "", "c", "", "d", "")
                .map(UTF_8::encode)
                .concatWith(Flux.never())
                .transform(Transmitter.of(PROFILE).withRepair(repair))
                .filter(frame -> frame.index() / framesPerLine != 1);

        StepVerifier.create(lines.transform(receiver.live().keepPartial())
                        .map(bytes -> UTF_8.decode(bytes).toString()))
                .expectNext("a", "\0", "c", "d")
                .thenCancel()
                .verify();
        StepVerifier.create(lines.transform(receiver.live()))
                .expectNextCount(1)
                .verifyError(IncompleteStreamException.class);
    }

    @Test
    void aFlushedLineArrivesBeforeTheStreamEnds() {
        Flux<ByteBuffer> line =
                Flux.just(UTF_8.encode("one line\n"), ByteBuffer.allocate(0)).concatWith(Flux.never());

        StepVerifier.create(line.transform(Transmitter.of(PROFILE))
                        .transform(receiver)
                        .map(bytes -> UTF_8.decode(bytes).toString()))
                .expectNext("one line\n")
                .thenCancel()
                .verify();
    }

    @Test
    void theProfileMayChangeWithEveryFrame() {
        List<Profile> codes = List.of(PROFILE, Profiles.named("r1.5-fast"));
        AtomicInteger asked = new AtomicInteger();
        Flux<SampleFrame> mixed = Flux.just(ByteBuffer.wrap(data))
                .transform(Transmitter.of(PROFILE).choosing(() -> codes.get(asked.incrementAndGet() % 2)))
                .cache();

        assertThat(mixed.map(SampleFrame::profile).collectList().block()).containsAll(codes);
        assertThat(Signals.join(mixed.concatWith(Flux.never()).transform(receiver.stopAtEnd())))
                .isEqualTo(data);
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
                .verifyErrorMessage("gave up after 256 failures in a row; all 256 frames failed");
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
