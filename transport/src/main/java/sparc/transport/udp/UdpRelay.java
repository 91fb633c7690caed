package sparc.transport.udp;

import static sparc.internal.util.Checks.require;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import sparc.internal.util.BoundedCache;
import sparc.stream.SampleFrame;

/**
 * A channel between senders and a receiver. It rebuilds each frame, passes it through a function such as a noise model,
 * and sends it on. Feedback returns the way it came. Only samples pass through the function; datagram headers do not.
 */
public final class UdpRelay implements AutoCloseable {

    private static final int TRANSFERS = 8;
    private static final int QUEUED_DATAGRAMS = 8192;

    private record Route(InetSocketAddress sender, Reassembler reassembler) {}

    private final LinkCounters counters = new LinkCounters();
    private final BoundedCache<Long, Route> routes = new BoundedCache<>(TRANSFERS);
    private final Sinks.Empty<Void> ending = Sinks.empty();
    private final InetSocketAddress receiver;
    private final UnaryOperator<SampleFrame> channel;
    private final DatagramLoss loss;
    private final Endpoint front;
    private final Endpoint back;

    /** The channel may be slow, so the relay's work is done here and not on an event loop. */
    private final ExecutorService worker = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(QUEUED_DATAGRAMS),
            new DefaultThreadFactory("sparc-relay", true),
            (task, executor) -> counters.drop(Drop.OVERFLOW));

    private UdpRelay(
            InetSocketAddress address,
            InetSocketAddress receiver,
            UnaryOperator<SampleFrame> channel,
            DatagramLoss loss)
            throws IOException {
        this.receiver = receiver;
        this.channel = channel;
        this.loss = loss;
        require(!address.equals(receiver), "a channel cannot send to the address on which it listens");
        back = Endpoint.toward(receiver, counters);
        try {
            front = new Endpoint(address, counters);
        } catch (IOException e) {
            back.close();
            throw e;
        }
    }

    /** Starts relaying from the given address, where port 0 takes any free one, until closed. */
    public static UdpRelay start(
            InetSocketAddress address,
            InetSocketAddress receiver,
            UnaryOperator<SampleFrame> channel,
            DatagramLoss loss)
            throws IOException {
        UdpRelay relay = new UdpRelay(address, receiver, channel, loss);
        relay.front.receive((datagram, source) -> relay.submit(() -> relay.fromSender(datagram, source)));
        relay.back.receive((datagram, source) -> relay.submit(() -> relay.fromReceiver(datagram)));
        return relay;
    }

    public InetSocketAddress address() {
        return front.address();
    }

    public LinkCounters counters() {
        return counters;
    }

    /** Completes when the relay is closed, and fails if the channel function does. */
    public Mono<Void> onClose() {
        return ending.asMono();
    }

    private void submit(Runnable task) {
        worker.execute(() -> {
            try {
                task.run();
            } catch (RuntimeException | LinkageError e) {
                Sinks.EmitResult unused = ending.tryEmitError(e);
            }
        });
    }

    private void fromSender(Datagram datagram, InetSocketAddress source) {
        long transfer = datagram.transfer();
        Route known = routes.get(transfer);
        if (datagram instanceof Datagram.Announcement announcement) {
            Route route = routes.get(
                    transfer,
                    id -> new Route(source, new Reassembler(announcement, counters, frame -> pass(id, frame))));
            // The frames that it releases must go ahead of it.
            route.reassembler.accept(announcement);
            forward(back, announcement, receiver);
        } else if (datagram instanceof Datagram.Samples samples && known != null) {
            known.reassembler.accept(samples);
        } else {
            counters.drop(Drop.STRAY);
        }
    }

    private void fromReceiver(Datagram datagram) {
        Route route = routes.get(datagram.transfer());
        if (route != null && datagram instanceof Datagram.Feedback) {
            forward(front, datagram, route.sender);
        } else {
            counters.drop(Drop.STRAY);
        }
    }

    private void pass(long transfer, WireFrame sent) {
        new WireFrame(channel.apply(sent.frame()), sent.profile(), sent.format())
                .split(transfer)
                .forEach(datagram -> forward(back, datagram, receiver));
    }

    private void forward(Endpoint endpoint, Datagram datagram, InetSocketAddress to) {
        if (loss.strikes(datagram)) {
            counters.drop(Drop.SIMULATED_LOSS);
        } else {
            endpoint.send(datagram, to);
        }
    }

    @Override
    public void close() {
        front.close();
        back.close();
        worker.shutdownNow();
        Sinks.EmitResult unused = ending.tryEmitEmpty();
    }
}
