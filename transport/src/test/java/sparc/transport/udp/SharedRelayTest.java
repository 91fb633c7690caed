package sparc.transport.udp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.Snr;
import sparc.profile.SharedChannel;
import sparc.profile.SharedChannelPlanner;
import sparc.profile.Topology;
import sparc.stream.Receiver;
import sparc.stream.Transmitter;
import sparc.transport.Fixtures;
import sparc.transport.file.Destination;

class SharedRelayTest {

    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final SharedChannel PLAN = SharedChannelPlanner.of(
                    Topology.MAC, List.of(0.5, 0.5, 0.5), Collections.nCopies(3, new Snr(9)))
            .sectionSizes(List.of(64, 64, 64))
            .plan();

    /** The second user starts when the first is done, and the third stays silent and open until the second is. */
    @Test
    void aLateOrSilentSenderHoldsNobodyUp(@TempDir Path inbox) throws IOException {
        byte[] data = Fixtures.randomBytes(2000);
        try (UdpReceiver receiver = UdpReceiver.listen(ANY_PORT, ReceiveOptions.of(Receiver.create()));
                SharedRelay relay = SharedRelay.multipleAccess(
                        ANY_PORT,
                        receiver.address(),
                        RelayOptions.of((samples, profile, position) -> samples),
                        Duration.ofSeconds(30));
                UdpSender first = UdpSender.to(relay.address(), SendOptions.twoWay());
                UdpSender second = UdpSender.to(relay.address(), SendOptions.twoWay());
                UdpSender third = UdpSender.to(relay.address(), SendOptions.twoWay())) {
            Flux<ByteBuffer> bytes = Flux.just(ByteBuffer.wrap(data));
            Mono<Void> inTurn = first.sendStream(bytes, Transmitter.of(PLAN.forUser(0)))
                    .then(second.sendStream(bytes, Transmitter.of(PLAN.forUser(1))))
                    .doOnSuccess(done -> assertThat(inbox.resolve("user-2")).hasBinaryContent(data))
                    .cache();
            Mono<Void> pausing =
                    third.sendStream(bytes.concatWith(inTurn.thenMany(bytes)), Transmitter.of(PLAN.forUser(2)));

            Mono.firstWithSignal(
                            Mono.when(receiver.receive(Destination.directory(inbox)), inTurn, pausing),
                            relay.serve().then())
                    .block();
        }

        assertThat(inbox.resolve("user-1")).hasBinaryContent(data);
        assertThat(inbox.resolve("user-3")).hasSize(4000);
    }
}
