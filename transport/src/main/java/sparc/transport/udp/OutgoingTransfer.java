package sparc.transport.udp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.MonoSink;
import sparc.stream.IncompleteStreamException;
import sparc.stream.SampleFrame;
import sparc.transport.internal.ProfileText;
import sparc.transport.udp.Datagram.State;

/** The sender's side of one transfer. It holds one frame, and asks for the next only when that one has gone. */
final class OutgoingTransfer extends BaseSubscriber<SampleFrame> {

    private final long id = ThreadLocalRandom.current().nextLong();
    private final Endpoint endpoint;
    private final InetSocketAddress peer;
    private final SendOptions options;
    private final LinkCounters counters;
    private final MonoSink<Void> outcome;
    private final Silence silence;
    private final Disposable.Swap timer = Disposables.swap();

    private State state = State.RUNNING;
    private boolean ended;
    private boolean answered;
    private boolean inputEnded;
    private boolean resting;
    private @Nullable ProfileText profile;
    private List<ProfilePart> parts = List.of();
    private int announcements;
    private @Nullable WireFrame waiting;
    private long sent;
    private long limit;
    private long dueNanos = System.nanoTime();

    OutgoingTransfer(
            Endpoint endpoint,
            InetSocketAddress peer,
            SendOptions options,
            LinkCounters counters,
            MonoSink<Void> outcome) {
        this.endpoint = endpoint;
        this.peer = peer;
        this.options = options;
        this.counters = counters;
        this.outcome = outcome;
        silence = new Silence(options.timeout);
        limit = options.twoWay ? 0 : Long.MAX_VALUE;
    }

    @Override
    protected void hookOnSubscribe(Subscription subscription) {
        endpoint.receive((datagram, source) -> onDatagram(datagram));
        endpoint.onSendFailure(cause -> end(new UncheckedIOException(
                new IOException("cannot send to " + Endpoint.describe(peer) + ": " + cause.getMessage(), cause))));
        outcome.onCancel(() -> endpoint.loop().execute(this::abandon));
        timer.update(endpoint.everyTick(this::onTick));
        request(1);
    }

    @Override
    protected void hookOnNext(SampleFrame frame) {
        if (profile == null || !profile.profile().equals(frame.profile())) {
            profile = ProfileText.of(frame.profile());
            parts = ProfilePart.of(profile);
            announce(Math.max(Endpoint.COPIES, 2 * parts.size()));
        }
        waiting = new WireFrame(new SampleFrame(frame.profile(), sent, frame.samples()), profile, options.format);
        advance();
    }

    @Override
    protected void hookOnComplete() {
        inputEnded = true;
        advance();
    }

    @Override
    protected void hookOnError(Throwable error) {
        end(error);
    }

    private void onDatagram(Datagram datagram) {
        if (!(datagram instanceof Datagram.Feedback feedback) || datagram.transfer() != id) {
            counters.drop(Drop.STRAY);
            return;
        }
        answered = true;
        silence.broken();
        if (feedback.state() == State.RUNNING) {
            limit = Math.max(limit, feedback.frameLimit());
            advance();
        } else {
            end(
                    feedback.state() == State.DONE
                            ? null
                            : new IncompleteStreamException("the receiver reports that the data did not arrive whole"));
        }
    }

    private void onTick() {
        // The receiver grants nothing until it has the whole profile.
        announce(limit == 0 ? Math.max(1, parts.size()) : 1);
        if (options.twoWay && silence.isTooLong()) {
            String address = Endpoint.describe(peer);
            end(new IncompleteStreamException(
                    answered
                            ? "the receiver at " + address + " has been silent for " + silence + ", after " + sent
                                    + " frames"
                            : "no receiver answered at " + address + " within " + silence));
        }
    }

    /** Does whatever the receiver's limit and the pace now allow. */
    private void advance() {
        if (ended || resting) {
            return;
        }
        if (waiting != null && sent < limit) {
            WireFrame frame = waiting;
            waiting = null;
            frame.split(id).forEach(datagram -> endpoint.send(datagram, peer));
            sent++;
            rest(frame.frame().samples().length);
            request(1);
        }
        if (waiting == null && inputEnded && state == State.RUNNING) {
            state = State.DONE;
            announce(Endpoint.COPIES);
            if (!options.twoWay) {
                end(null);
            }
        }
    }

    /** Waits out the time that the samples take. A late start is made up for, but only up to one tick. */
    @SuppressWarnings("FutureReturnValueIgnored") // the task does nothing once the transfer has ended
    private void rest(int samples) {
        long now = System.nanoTime();
        dueNanos =
                Math.max(dueNanos, now - Endpoint.TICK.toNanos()) + (long) (1e9 * samples / options.samplesPerSecond);
        if (dueNanos > now) {
            resting = true;
            Runnable wake = () -> {
                resting = false;
                advance();
            };
            endpoint.loop().schedule(wake, dueNanos - now, TimeUnit.NANOSECONDS);
        }
    }

    /** Successive announcements take the profile's parts in turn. */
    private void announce(int count) {
        for (int i = 0; i < count; i++) {
            ProfilePart part = parts.isEmpty() ? null : parts.get(Math.floorMod(announcements++, parts.size()));
            endpoint.send(new Datagram.Announcement(id, state, options.twoWay, sent, part), peer);
        }
    }

    private void end(@Nullable Throwable error) {
        if (ended) {
            return;
        }
        if (error == null) {
            stop();
            outcome.success();
        } else {
            abandon();
            outcome.error(error);
        }
    }

    /** Tells the receiver not to wait. */
    private void abandon() {
        stop();
        state = State.FAILED;
        announce(Endpoint.COPIES);
    }

    private void stop() {
        ended = true;
        timer.dispose();
        cancel();
    }
}
