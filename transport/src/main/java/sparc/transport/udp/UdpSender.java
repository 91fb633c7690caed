package sparc.transport.udp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import sparc.profile.SharedChannel;
import sparc.stream.IncompleteStreamException;
import sparc.stream.Prefix;
import sparc.stream.SampleFrame;
import sparc.stream.Transmitter;
import sparc.transport.file.ByteSource;

/**
 * Sends to a {@link UdpReceiver}, perhaps through a {@link UdpRelay}, one transfer at a time.
 *
 * <pre>{@code
 * try (UdpSender sender = UdpSender.to(address, SendOptions.twoWay())) {
 *     sender.sendFile(path, Transmitter.of(profile)).block();
 * }
 * }</pre>
 *
 * <p>A two-way transfer completes when the receiver has verified and stored it, and fails with an {@link
 * IncompleteStreamException} if the receiver could not, or fell silent.
 */
public final class UdpSender implements AutoCloseable {

    private final LinkCounters counters = new LinkCounters();
    private final InetSocketAddress peer;
    private final InetSocketAddress receiver;
    private final SendOptions options;
    private final Endpoint endpoint;

    private UdpSender(InetSocketAddress peer, InetSocketAddress receiver, SendOptions options) throws IOException {
        this.receiver = receiver;
        this.peer = peer;
        this.options = options;
        endpoint = Endpoint.toward(peer, counters);
    }

    /** Opens a socket for sending to the given address, where nothing need be listening yet. */
    public static UdpSender to(InetSocketAddress peer, SendOptions options) throws IOException {
        return new UdpSender(peer, peer, options);
    }

    /** Sends to a relay, but names the receiver behind it in failures. */
    static UdpSender through(InetSocketAddress relay, InetSocketAddress receiver, SendOptions options)
            throws IOException {
        return new UdpSender(relay, receiver, options);
    }

    /**
     * Sends a regular file under its name. If the receiver holds its beginning from an earlier attempt, or is restarted
     * during this one, only the rest is sent.
     *
     * @return the bytes that were not sent again
     */
    public Mono<Long> sendFile(Path file, Transmitter transmitter) {
        String name = String.valueOf(file.getFileName());
        while (name.getBytes(UTF_8).length > DatagramLayout.MAX_NAME_BYTES) {
            name = name.substring(name.offsetByCodePoints(0, 1));
        }
        return send(name, true, 1, (held, prepare) -> {
            Prefix prefix = agreed(file, held);
            Transmitter rest = prepare.apply(transmitter).after(prefix);
            return new OutgoingTransfer.Frames(
                    prefix.length(), ByteSource.of(file, prefix.length()).transform(rest));
        });
    }

    /** What the receiver holds, if the file still begins that way, and otherwise nothing. */
    private static Prefix agreed(Path file, Datagram.Held held) throws IOException {
        try (InputStream input = Files.newInputStream(file)) {
            Prefix prefix = Prefix.read(input, held.length());
            return Datagram.Held.of(prefix).equals(held) ? prefix : Prefix.empty();
        }
    }

    /** Sends bytes that can be read only once, and have no name. */
    public Mono<Void> sendStream(Flux<ByteBuffer> bytes, Transmitter transmitter) {
        return send(
                        "",
                        false,
                        1,
                        (held, prepare) -> new OutgoingTransfer.Frames(0, bytes.transform(prepare.apply(transmitter))))
                .then();
    }

    /** Sends frames as they are, such as those of a journal. They cannot be signed, nor their profile chosen. */
    public Mono<Void> sendFrames(Flux<SampleFrame> frames) {
        return frames.switchOnFirst((first, all) -> sendSlots(
                        all, first.get() == null ? 1 : first.get().profile().streams(), stream -> {}))
                .subscribeOn(Schedulers.boundedElastic())
                .then();
    }

    /**
     * Broadcasts each user's frames, as made by {@code Transmitter.of(plan.forUser(user))}, to a {@link SharedRelay}. A user
     * whose input pauses is silent meanwhile, and does not hold up the others.
     */
    public Mono<Void> broadcast(SharedChannel plan, List<Flux<SampleFrame>> users) {
        require(
                users.size() == plan.users().size(),
                "there are %d users; give frames for each",
                plan.users().size());
        return Mono.using(
                () -> new Slots(plan, Duration.ZERO, () -> false),
                slots -> {
                    List<Mono<Void>> feeds = new ArrayList<>();
                    for (Flux<SampleFrame> frames : users) {
                        slots.join(plan.forUser(feeds.size()).sharedChannel().orElseThrow());
                        feeds.add(slots.feed(feeds.size(), frames.subscribeOn(Schedulers.boundedElastic())));
                    }
                    return Mono.firstWithSignal(
                            sendSlots(slots.sums(), users.size(), stream -> {}),
                            Mono.when(feeds).then(Mono.never()));
                },
                Slots::close);
    }

    /** Also tells the listener of each stream as the receiver stores it. */
    Mono<Void> sendSlots(Flux<SampleFrame> slots, int streams, IntConsumer listener) {
        require(options.key == null && !options.adaptive, "ready-made frames cannot be signed or adapted");
        return send("frames", false, streams, new OutgoingTransfer.Source() {
                    @Override
                    public OutgoingTransfer.Frames open(Datagram.Held held, UnaryOperator<Transmitter> prepare) {
                        return new OutgoingTransfer.Frames(0, slots);
                    }

                    @Override
                    public void stored(int stream) {
                        listener.accept(stream);
                    }
                })
                .then();
    }

    private Mono<Long> send(String name, boolean resumable, int streams, OutgoingTransfer.Source source) {
        Datagram.Offer offer =
                new Datagram.Offer(name, options.twoWay, resumable && options.twoWay, options.adaptive, streams);
        return Mono.defer(() -> new OutgoingTransfer(endpoint, peer, offer, options, counters, source).run())
                .flatMap(result -> switch (result.outcome()) {
                    case DONE -> Mono.just(result.firstByte());
                    case FORGOTTEN ->
                        offer.resumable()
                                ? Mono.<Long>empty()
                                : failure("was restarted, and a stream cannot be sent again");
                    case REFUSED -> failure("reports that the data did not arrive whole; its own output says why");
                    case FELL_SILENT -> failure("has been silent for " + Micros.describe(options.timeout));
                    case NEVER_ANSWERED ->
                        failure("did not answer within " + Micros.describe(options.timeout)
                                + (options.key == null ? "" : "; does it have the same key?"));
                })
                .repeatWhenEmpty(Function.identity())
                .publishOn(Schedulers.boundedElastic());
    }

    private Mono<Long> failure(String what) {
        return Mono.error(new IncompleteStreamException("the receiver at " + Endpoint.describe(receiver) + " " + what));
    }

    public LinkCounters counters() {
        return counters;
    }

    @Override
    public void close() {
        endpoint.close();
    }
}
