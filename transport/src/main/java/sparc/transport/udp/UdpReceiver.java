package sparc.transport.udp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.stream.SampleFrame;

/**
 * Receives one transfer. Its profile arrives with it.
 *
 * <pre>{@code
 * try (UdpReceiver socket = UdpReceiver.listen(address)) {
 *     socket.receive(frames -> output.write(frames.transform(Receiver.create()))).block();
 * }
 * }</pre>
 */
public final class UdpReceiver implements AutoCloseable {

    /** How long either end of a transfer bears the other's silence, unless told otherwise. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

    private final LinkCounters counters = new LinkCounters();
    private final Endpoint endpoint;

    private UdpReceiver(InetSocketAddress address) throws IOException {
        endpoint = new Endpoint(address, counters);
    }

    /** Binds the given address; port 0 takes any free one. */
    public static UdpReceiver listen(InetSocketAddress address) throws IOException {
        return new UdpReceiver(address);
    }

    public InetSocketAddress address() {
        return endpoint.address();
    }

    /**
     * Waits, for as long as it takes, for a transfer to begin, and gives its frames to the consumer. The sender goes no
     * faster than the consumer's demand, and is told whether the consumer succeeded. If the sender falls silent, the
     * frames end with an {@link IncompleteStreamException}.
     */
    public <T> Mono<T> receive(Function<Flux<SampleFrame>, Mono<T>> consumer) {
        return receive(Duration.ofDays(36_500), DEFAULT_TIMEOUT, consumer);
    }

    /** The same, giving up after this much silence, whether or not a transfer has begun. */
    public <T> Mono<T> receive(Duration timeout, Function<Flux<SampleFrame>, Mono<T>> consumer) {
        return receive(Silence.checked(timeout), timeout, consumer);
    }

    private <T> Mono<T> receive(Duration before, Duration during, Function<Flux<SampleFrame>, Mono<T>> consumer) {
        return Mono.defer(() -> {
            IncomingTransfer transfer = new IncomingTransfer(endpoint, counters, before, during);
            return Mono.defer(() -> consumer.apply(transfer.frames()))
                    .doOnSuccess(result -> transfer.end(Datagram.State.DONE))
                    .doOnError(error -> transfer.end(Datagram.State.FAILED))
                    .doOnCancel(() -> transfer.end(Datagram.State.FAILED));
        });
    }

    public LinkCounters counters() {
        return counters;
    }

    @Override
    public void close() {
        endpoint.close();
    }
}
