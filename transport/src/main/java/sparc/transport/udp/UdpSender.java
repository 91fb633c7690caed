package sparc.transport.udp;

import java.io.IOException;
import java.net.InetSocketAddress;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import sparc.stream.SampleFrame;

/**
 * Sends frames to a {@link UdpReceiver} or a {@link UdpRelay}.
 *
 * <pre>{@code
 * try (UdpSender sender = UdpSender.to(address, SendOptions.twoWay())) {
 *     sender.send(bytes.transform(Transmitter.of(profile))).block();
 * }
 * }</pre>
 */
public final class UdpSender implements AutoCloseable {

    private final LinkCounters counters = new LinkCounters();
    private final InetSocketAddress peer;
    private final SendOptions options;
    private final Endpoint endpoint;

    private UdpSender(InetSocketAddress peer, SendOptions options) throws IOException {
        this.peer = peer;
        this.options = options;
        endpoint = Endpoint.toward(peer, counters);
    }

    /** Opens a socket for sending to the given address, where nothing need be listening yet. */
    public static UdpSender to(InetSocketAddress peer, SendOptions options) throws IOException {
        return new UdpSender(peer, options);
    }

    /**
     * Makes one transfer; a sender makes one at a time. A two-way transfer completes when the receiver has verified it,
     * and fails with an {@link IncompleteStreamException} if the receiver could not, or fell silent.
     */
    public Mono<Void> send(Flux<SampleFrame> frames) {
        return Mono.<Void>create(outcome -> {
                    OutgoingTransfer transfer = new OutgoingTransfer(endpoint, peer, options, counters, outcome);
                    frames.subscribeOn(Schedulers.boundedElastic())
                            .publishOn(Schedulers.fromExecutor(endpoint.loop()), 2)
                            .subscribe(transfer);
                })
                .publishOn(Schedulers.boundedElastic());
    }

    public LinkCounters counters() {
        return counters;
    }

    @Override
    public void close() {
        endpoint.close();
    }
}
