package sparc.transport.udp;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import sparc.stream.IncompleteStreamException;
import sparc.stream.SampleFrame;
import sparc.transport.udp.Datagram.Announcement;
import sparc.transport.udp.Datagram.State;

/**
 * The receiver's side of one transfer: the first that announces itself. The sender may run ahead of the consumer by a
 * window of frames, and ahead of the socket by what its buffer holds, so neither overflows.
 */
final class IncomingTransfer {

    private static final int WINDOW_FRAMES = 16;

    /** A one-way sender has no window. This much, 16 MiB, is queued before frames are dropped. */
    private static final int QUEUED_SAMPLES = 1 << 22;

    private static final int QUEUED_FRAMES = 4096;

    private record Session(long id, InetSocketAddress sender, boolean wantsFeedback, Reassembler reassembler) {}

    private final Endpoint endpoint;
    private final LinkCounters counters;
    private final Duration timeout;
    private final Sinks.Many<SampleFrame> queue =
            Sinks.many().unicast().onBackpressureBuffer(new ArrayBlockingQueue<SampleFrame>(QUEUED_FRAMES));
    private final Disposable timer;

    private @Nullable Session session;
    private Silence silence;
    private State state = State.RUNNING;
    private boolean allQueued;
    private int queuedFrames;
    private long queuedSamples;
    private long granted;

    IncomingTransfer(Endpoint endpoint, LinkCounters counters, Duration firstTimeout, Duration timeout) {
        this.endpoint = endpoint;
        this.counters = counters;
        this.timeout = timeout;
        silence = new Silence(firstTimeout);
        timer = endpoint.everyTick(this::onTick);
        endpoint.receive(this::onDatagram);
    }

    /** Emits on a thread that may block. */
    Flux<SampleFrame> frames() {
        return queue.asFlux()
                .hide()
                .publishOn(Schedulers.boundedElastic(), 1)
                .doOnNext(frame -> onLoop(() -> onConsumed(frame)));
    }

    /** Sends the verdict, which also answers any later announcement. */
    void end(State verdict) {
        onLoop(() -> {
            timer.dispose();
            state = state == State.RUNNING ? verdict : state;
            allQueued = true;
            for (int copy = 0; copy < Endpoint.COPIES; copy++) {
                answer();
            }
        });
    }

    private void onLoop(Runnable task) {
        if (!endpoint.loop().isShuttingDown()) {
            endpoint.loop().execute(task);
        }
    }

    private void onDatagram(Datagram datagram, InetSocketAddress source) {
        if (session == null && !allQueued && datagram instanceof Announcement first && first.state() == State.RUNNING) {
            Reassembler reassembler = new Reassembler(first, counters, frame -> enqueue(frame.frame()));
            session = new Session(first.transfer(), source, first.wantsFeedback(), reassembler);
            silence = new Silence(timeout);
        }
        if (session == null || datagram.transfer() != session.id || datagram instanceof Datagram.Feedback) {
            counters.drop(Drop.STRAY);
            return;
        }
        silence.broken();
        if (datagram instanceof Announcement announcement) {
            session.reassembler.accept(announcement);
            if (announcement.state() != State.RUNNING) {
                finish(announcement.state() == State.DONE ? null : "the sender gave up");
            }
            answer();
        } else if (datagram instanceof Datagram.Samples samples) {
            session.reassembler.accept(samples);
            answerIfNews();
        }
    }

    private void onTick() {
        if (silence.isTooLong()) {
            finish(
                    session == null
                            ? "nothing arrived at " + Endpoint.describe(endpoint.address()) + " within " + silence
                            : "the sender has been silent for " + silence);
        }
    }

    private void onConsumed(SampleFrame frame) {
        queuedFrames--;
        queuedSamples -= frame.samples().length;
        answerIfNews();
    }

    private void enqueue(SampleFrame frame) {
        if (allQueued) {
            counters.drop(Drop.LATE);
        } else if (queuedSamples < QUEUED_SAMPLES && queue.tryEmitNext(frame).isSuccess()) {
            queuedFrames++;
            queuedSamples += frame.samples().length;
        } else {
            counters.drop(Drop.OVERFLOW);
        }
    }

    private void finish(@Nullable String problem) {
        if (allQueued) {
            return;
        }
        if (session != null) {
            session.reassembler.flush();
        }
        allQueued = true;
        if (problem == null) {
            queue.emitComplete(Sinks.EmitFailureHandler.FAIL_FAST);
        } else {
            queue.emitError(new IncompleteStreamException(problem), Sinks.EmitFailureHandler.FAIL_FAST);
        }
    }

    private void answerIfNews() {
        if (limit() > granted) {
            answer();
        }
    }

    private void answer() {
        granted = Math.max(granted, limit());
        if (session != null && session.wantsFeedback) {
            endpoint.send(new Datagram.Feedback(session.id, state, granted), session.sender);
        }
    }

    /** Nothing is granted until the profile is known, since samples would be useless without it. */
    private long limit() {
        if (session == null || session.reassembler.datagramsPerFrame() == 0) {
            return 0;
        }
        Reassembler reassembler = session.reassembler;
        int socketFrames = Math.max(1, endpoint.capacity() / reassembler.datagramsPerFrame() - 1);
        return Math.min(reassembler.seen() + socketFrames, reassembler.released() - queuedFrames + WINDOW_FRAMES);
    }
}
