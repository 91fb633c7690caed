package sparc.transport.udp;

import static java.util.Objects.requireNonNull;
import static sparc.internal.util.Checks.require;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * A channel and a network between senders and a receiver. It passes each datagram's samples through the channel and
 * sends it on, and feedback returns the way it came. Headers and feedback bypass the noise, but not the network's
 * faults. It needs no key.
 */
public final class UdpRelay implements AutoCloseable {

    private static final int TRANSFERS = 32;
    private static final int QUEUED_DATAGRAMS = 8192;

    private final LinkCounters counters = new LinkCounters();
    private final Wire wire = new Wire(null, counters);
    private final Map<Long, Route> routes = new LinkedHashMap<>(TRANSFERS, 0.75f, true);
    private final Sinks.Empty<Void> ending = Sinks.empty();
    private final LongSupplier clock = Micros.clock();
    private final InetSocketAddress receiver;
    private final RelayOptions options;
    private final FaultyPath outward;
    private final FaultyPath homeward;
    private final Endpoint front;
    private final Endpoint back;
    private long samplesCarried;

    /** The channel may be slow and the journal blocks, so the relay's work is done here and not on an event loop. */
    private final ExecutorService worker = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(QUEUED_DATAGRAMS),
            new DefaultThreadFactory("sparc-relay", true),
            (task, executor) -> counters.drop(Drop.OVERFLOW));

    private UdpRelay(InetSocketAddress address, InetSocketAddress receiver, RelayOptions options) throws IOException {
        require(!address.equals(receiver), "a channel cannot send to the address on which it listens");
        this.receiver = receiver;
        this.options = options;
        outward = new FaultyPath(options.faults, 0);
        homeward = new FaultyPath(options.faults, 1);
        back = Endpoint.toward(receiver, counters);
        try {
            front = new Endpoint(address, counters);
        } catch (IOException e) {
            back.close();
            throw e;
        }
    }

    /** Starts relaying from the given address, where port 0 takes any free one, until closed. */
    public static UdpRelay start(InetSocketAddress address, InetSocketAddress receiver, RelayOptions options)
            throws IOException {
        UdpRelay relay = new UdpRelay(address, receiver, options);
        relay.front.receive((bytes, source) -> relay.submit(() -> relay.fromSender(bytes, source)));
        relay.back.receive((bytes, source) -> relay.submit(() -> relay.fromReceiver(bytes)));
        return relay;
    }

    public InetSocketAddress address() {
        return front.address();
    }

    public LinkCounters counters() {
        return counters;
    }

    /** Completes when the relay is closed, and fails if the channel or the journal does. */
    public Mono<Void> onClose() {
        return ending.asMono();
    }

    private void submit(Runnable task) {
        worker.execute(() -> {
            try {
                synchronized (routes) {
                    task.run();
                }
            } catch (RuntimeException | LinkageError e) {
                Sinks.EmitResult unused = ending.tryEmitError(e);
            }
        });
    }

    private void fromSender(byte[] bytes, InetSocketAddress source) {
        Datagram datagram = wire.read(bytes);
        Route route = datagram == null ? null : routes.get(datagram.transfer());
        if (datagram instanceof Datagram.Announcement announcement) {
            (route != null ? route : open(announcement.transfer(), source)).learn(announcement);
            forward(datagram, bytes, outward, back, receiver);
        } else if (datagram instanceof Datagram.Samples samples && route != null) {
            Datagram.Samples noisy = route.pass(samples, samplesCarried);
            if (noisy != null) {
                samplesCarried += samples.values().limit();
                forward(noisy, DatagramLayout.withValues(bytes, noisy), outward, back, receiver);
            }
        } else if (datagram != null) {
            counters.drop(Drop.STRAY);
        }
    }

    private Route open(long transfer, InetSocketAddress sender) {
        if (routes.size() == TRANSFERS) {
            requireNonNull(routes.remove(routes.keySet().iterator().next())).close();
        }
        Route route = new Route(sender, options, counters);
        routes.put(transfer, route);
        return route;
    }

    private void fromReceiver(byte[] bytes) {
        Datagram datagram = wire.read(bytes);
        Route route = datagram instanceof Datagram.Feedback ? routes.get(datagram.transfer()) : null;
        if (datagram != null && route != null) {
            forward(datagram, bytes, homeward, front, route.sender);
        } else if (datagram != null) {
            counters.drop(Drop.STRAY);
        }
    }

    private void forward(Datagram datagram, byte[] bytes, FaultyPath path, Endpoint endpoint, InetSocketAddress to) {
        long[] delays = path.delays(clock.getAsLong(), bytes.length);
        if (delays.length == 0) {
            counters.drop(Drop.SIMULATED_LOSS);
        }
        for (long delay : delays) {
            counters.sent(datagram);
            endpoint.sendAfter(delay, bytes, to);
        }
    }

    @Override
    public void close() {
        front.close();
        back.close();
        worker.shutdown();
        synchronized (routes) {
            routes.values().forEach(Route::close);
            routes.clear();
        }
        Sinks.EmitResult unused = ending.tryEmitEmpty();
    }
}
