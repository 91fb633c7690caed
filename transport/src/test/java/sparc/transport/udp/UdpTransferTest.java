package sparc.transport.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import sparc.profile.CheckRule;
import sparc.profile.OuterCode;
import sparc.profile.ParityCheckMatrix;
import sparc.profile.PowerAllocation;
import sparc.profile.Profile;
import sparc.profile.Profiles;
import sparc.stream.SampleFrame;
import sparc.stream.Transmitter;
import sparc.transport.Fixtures;
import sparc.transport.internal.ProfileText;

/** Whole transfers over real loopback sockets. */
class UdpTransferTest {

    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final Duration BRIEF = Duration.ofMillis(400);

    private final byte[] data = Fixtures.randomBytes(20_000);
    private final Deque<AutoCloseable> sockets = new ArrayDeque<>();
    private UdpReceiver receiver;

    @BeforeEach
    void listen() throws IOException {
        receiver = keep(UdpReceiver.listen(ANY_PORT));
    }

    @AfterEach
    void closeSockets() throws Exception {
        for (AutoCloseable socket : sockets) {
            socket.close();
        }
    }

    private <T extends AutoCloseable> T keep(T socket) {
        sockets.push(socket);
        return socket;
    }

    private UdpSender sender(InetSocketAddress to, SendOptions options) throws IOException {
        return keep(UdpSender.to(to, options));
    }

    private byte[] transfer(UdpSender sender, Flux<SampleFrame> frames) {
        return receiver.receive(Fixtures::decode)
                .zipWith(sender.send(frames).thenReturn(true))
                .block()
                .getT1();
    }

    @ParameterizedTest
    @EnumSource(SampleFormat.class)
    void aCustomProfileNeedsNothingAtTheReceiver(SampleFormat format) throws IOException {
        Profile custom = Profile.of("mine", 200, 32, 0.7, new PowerAllocation.Flat(), new OuterCode.ReedSolomon(200, 2))
                .withSeed(9);
        UdpSender sender = sender(receiver.address(), SendOptions.twoWay().format(format));

        assertThat(transfer(sender, Fixtures.frames(data, custom))).isEqualTo(data);
        assertThat(sender.counters().samplesSent())
                .isEqualTo(Transmitter.of(custom).frameCount(data.length) * custom.samples());
        assertThat(receiver.counters().drops()).isEmpty();
    }

    @Test
    void aProfileTooLargeForOneDatagramGetsThroughLoss(@TempDir Path directory) throws IOException {
        Path matrix = Files.writeString(directory.resolve("code.qc"), "6 2 200\n0 1 2 3 0 -1\n0 7 19 33 5 0\n");
        OuterCode code = new OuterCode.BinaryLdpc(ParityCheckMatrix.read(matrix), CheckRule.MIN_SUM, 10);
        Profile custom = Profile.of("mine", 600, 16, 0.2, new PowerAllocation.Flat(), code);
        UdpRelay relay =
                keep(UdpRelay.start(ANY_PORT, receiver.address(), frame -> frame, DatagramLoss.independent(0.1, 1)));

        assertThat(ProfilePart.of(ProfileText.of(custom))).hasSizeGreaterThan(5);
        assertThat(transfer(sender(relay.address(), SendOptions.twoWay()), Fixtures.frames(data, custom)))
                .isEqualTo(data);
    }

    @Test
    void theRelayAppliesItsChannelToEveryFrame() throws IOException {
        UnaryOperator<SampleFrame> shift = frame -> {
            float[] samples = frame.samples().clone();
            IntStream.range(0, samples.length).forEach(i -> samples[i] += 0.1f);
            return frame.withSamples(samples);
        };
        UdpRelay relay = keep(UdpRelay.start(ANY_PORT, receiver.address(), shift, DatagramLoss.none()));
        Flux<SampleFrame> frames = Fixtures.frames(data, Fixtures.SHORT);
        Mono<Void> sending = sender(relay.address(), SendOptions.twoWay().format(SampleFormat.FLOAT32))
                .send(frames);

        List<SampleFrame> received = receiver.receive(Flux::collectList)
                .zipWith(sending.thenReturn(true))
                .block()
                .getT1();

        assertThat(received).isEqualTo(frames.map(shift).collectList().block());
    }

    @Test
    void lostDatagramsBecomeErasuresThatTheCodeFillsIn() throws IOException {
        UdpRelay relay =
                keep(UdpRelay.start(ANY_PORT, receiver.address(), frame -> frame, DatagramLoss.independent(0.08, 1)));

        assertThat(transfer(
                        sender(relay.address(), SendOptions.twoWay()), Fixtures.frames(data, Profiles.named("r0.5"))))
                .isEqualTo(data);
        assertThat(relay.counters().drops().get(Drop.SIMULATED_LOSS)).isGreaterThan(10);
    }

    @Test
    void theSenderMayStartFirst() throws IOException {
        InetSocketAddress address = receiver.address();
        receiver.close();
        UdpSender sender = sender(address, SendOptions.twoWay());
        CompletableFuture<Void> sending =
                sender.send(Fixtures.frames(data, Fixtures.SHORT)).toFuture();
        Flux.interval(Duration.ofMillis(10))
                .any(tick -> sender.counters().datagramsSent() > Endpoint.COPIES)
                .block();

        assertThat(keep(UdpReceiver.listen(address)).receive(Fixtures::decode).block())
                .isEqualTo(data);
        assertThat(sending).succeedsWithin(Duration.ofSeconds(30));
    }

    @Test
    void aStalledConsumerStopsTheSenderWithoutLoss() throws IOException {
        UdpSender sender = sender(receiver.address(), SendOptions.twoWay());
        CompletableFuture<Void> sending =
                sender.send(Fixtures.frames(data, Fixtures.SHORT)).toFuture();
        AtomicLong sentWhileStalled = new AtomicLong();

        byte[] received = receiver.receive(frames -> Fixtures.decode(frames.concatMap(frame -> frame.index() > 0
                        ? Mono.just(frame)
                        : Mono.just(frame)
                                .delayElement(BRIEF)
                                .doOnNext(same ->
                                        sentWhileStalled.set(sender.counters().samplesSent())))))
                .block();

        assertThat(received).isEqualTo(data);
        assertThat(sentWhileStalled.get() / Fixtures.SHORT.samples()).isBetween(1L, 18L);
        assertThat(sending).succeedsWithin(Duration.ofSeconds(30));
    }

    @Test
    void aOneWaySenderIsNeverAnswered() throws IOException {
        UdpSender sender = sender(receiver.address(), SendOptions.oneWay().samplesPerSecond(1e6));

        assertThat(transfer(sender, Fixtures.frames(data, Fixtures.SHORT))).isEqualTo(data);
        assertThat(receiver.counters().datagramsSent()).isZero();
    }

    @Test
    void foreignDatagramsAreCountedAndIgnored() throws IOException {
        try (DatagramSocket stranger = new DatagramSocket(ANY_PORT)) {
            byte[] feedback = DatagramLayout.write(new Datagram.Feedback(5, Datagram.State.DONE, 0));
            for (byte[] bytes : List.of(new byte[1], Fixtures.randomBytes(9000), feedback)) {
                stranger.send(new java.net.DatagramPacket(bytes, bytes.length, receiver.address()));
            }
        }

        assertThat(transfer(sender(receiver.address(), SendOptions.twoWay()), Fixtures.frames(data, Fixtures.SHORT)))
                .isEqualTo(data);
        assertThat(receiver.counters().drops()).isEqualTo(Map.of(Drop.MALFORMED, 2L, Drop.STRAY, 1L));
    }

    @Test
    void theSenderLearnsThatTheReceiverFailed() throws IOException {
        Mono<Void> sending = sender(receiver.address(), SendOptions.twoWay())
                .send(Fixtures.frames(data, Fixtures.SHORT).skip(1));

        StepVerifier.create(Mono.when(receiver.receive(Fixtures::decode).onErrorComplete(), sending))
                .verifyErrorMessage("the receiver reports that the data did not arrive whole");
    }

    @Test
    void theReceiverLearnsThatTheSenderFailed() throws IOException {
        Flux<SampleFrame> failing =
                Fixtures.frames(data, Fixtures.SHORT).take(30).concatWith(Mono.error(new IOException()));
        Mono<Void> sending =
                sender(receiver.address(), SendOptions.twoWay()).send(failing).onErrorComplete();

        StepVerifier.create(Mono.when(receiver.receive(Flux::count), sending)).verifyErrorMessage("the sender gave up");
    }

    @Test
    void silenceEndsEitherSide() throws IOException {
        StepVerifier.create(receiver.receive(BRIEF, Flux::count))
                .verifyErrorSatisfies(
                        error -> assertThat(error).hasMessageMatching("nothing arrived at .* within 0.4 s"));
        try (DatagramSocket deaf = new DatagramSocket(ANY_PORT)) {
            UdpSender sender = sender(
                    (InetSocketAddress) deaf.getLocalSocketAddress(),
                    SendOptions.twoWay().timeout(BRIEF));
            StepVerifier.create(sender.send(Flux.never()))
                    .verifyErrorSatisfies(error -> assertThat(error).hasMessageStartingWith("no receiver answered"));
        }
    }

    @Test
    void aBusyPortIsAnError() {
        assertThatThrownBy(() -> UdpReceiver.listen(receiver.address()))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll(
                        "cannot listen on", ":" + receiver.address().getPort());
    }
}
