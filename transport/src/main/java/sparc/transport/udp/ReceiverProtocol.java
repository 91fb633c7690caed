package sparc.transport.udp;

import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparc.profile.Profile;
import sparc.stream.FrameReport;
import sparc.stream.Prefix;
import sparc.stream.SampleFrame;
import sparc.transport.udp.Datagram.Announcement;
import sparc.transport.udp.Datagram.Phase;
import sparc.transport.udp.Datagram.Verdict;

/** The receiver's side of one transfer. It is driven by calls and a clock, on one thread, and acts through its host. */
final class ReceiverProtocol {

    /** What the protocol asks of its surroundings. */
    interface Host {
        void send(Datagram datagram);

        /** The frames will begin at this byte: 0, or the length of what is held. */
        void started(long firstByte);

        /** To be decoded, and answered with {@link #onReport}. */
        void frame(SampleFrame frame);

        /** No more frames will come. The host ends with {@link #conclude}. */
        void framesEnded(@Nullable String problem);
    }

    /**
     * This end's circumstances.
     *
     * @param socketCapacity the datagrams that the socket's buffer holds
     * @param timeout in microseconds
     * @param keepPartial whether to go on past a frame that will not decode
     */
    record Settings(int socketCapacity, long timeout, boolean keepPartial) {}

    /** Eight copies gain 9 dB, and a link that needs more is taken to be hopeless. */
    private static final int MOST_COPIES = 8;

    /** An adaptive sender can be caught with a fast code in a deep fade, and will do better with the next frames. */
    private static final int MOST_COPIES_ADAPTIVE = 100;

    /** How long the verdict is repeated to a sender that has gone quiet without confirming it. */
    private static final long LINGER = Micros.SECOND;

    private final long id;
    private final long session;
    private final Datagram.Offer offer;
    private final Settings settings;
    private final LongSupplier clock;
    private final Host host;
    private final Collector collector;
    private final Intake intake;
    private final ArrivalClock arrivals = new ArrivalClock();

    private Datagram.@Nullable Held held;
    private Verdict verdict = Verdict.PENDING;
    private Phase phase = Phase.OFFERING;
    private boolean started;
    private boolean framesEnded;
    private long heardAt;
    private long fedAt;
    private long granted;
    private int stored;
    private int measurements;
    private float snrDb;

    /** The first announcement is still to be given to {@link #onDatagram}. */
    ReceiverProtocol(
            Announcement first, long session, Settings settings, LongSupplier clock, LinkCounters counters, Host host) {
        this.session = session;
        this.settings = settings;
        this.clock = clock;
        this.host = host;
        id = first.transfer();
        offer = first.offer();
        heardAt = clock.getAsLong();
        fedAt = heardAt;
        collector = new Collector(counters);
        intake = offer.twoWay()
                ? new TwoWayIntake(collector, settings.socketCapacity, host::frame)
                : new OneWayIntake(first.framesSent(), collector, counters, host::frame);
    }

    /** The host is ready, and holds this much. Until then a two-way sender gets no answer. */
    void hold(Datagram.Held prefix) {
        held = prefix;
        answer();
    }

    void onDatagram(Datagram.Forward datagram) {
        heardAt = arrivals.observe(datagram.stamp()) ? clock.getAsLong() : heardAt;
        if (datagram instanceof Announcement announcement) {
            onAnnouncement(announcement);
        } else if (datagram instanceof Datagram.Samples samples && started && !framesEnded) {
            Profile profile = collector.check(samples);
            if (profile != null) {
                fedAt = clock.getAsLong();
                intake.add(samples, profile);
            }
            if (intake instanceof TwoWayIntake window && window.limit() > granted) {
                answer();
            }
        }
    }

    private void onAnnouncement(Announcement announcement) {
        phase = Collections.max(List.of(phase, announcement.phase()));
        if (phase == Phase.CLOSED) {
            endFrames("the sender gave up");
            return;
        }
        if (!started && !framesEnded && announcement.phase() != Phase.OFFERING && agreesOnStart(announcement)) {
            started = true;
            host.started(announcement.start());
        }
        if (started && !framesEnded) {
            collector.learn(announcement);
            intake.sentBefore(announcement.framesSent());
        }
        answer();
    }

    private boolean agreesOnStart(Announcement announcement) {
        if (!offer.twoWay()) {
            return announcement.start() == 0;
        }
        return held != null
                && announcement.session() == session
                && (announcement.start() == 0 || announcement.start() == held.length());
    }

    /** The decoder has dealt with a frame. */
    void onReport(FrameReport report) {
        if (framesEnded || !(intake instanceof TwoWayIntake window)) {
            return;
        }
        if (!Double.isNaN(report.noiseVariance())) {
            measurements++;
            snrDb = (float) Math.max(-100, Math.min(100, -10 * Math.log10(report.noiseVariance())));
        }
        long index = report.frame().index();
        int copies = report.verified() ? 0 : window.retry(index);
        boolean hopeless = copies >= (offer.adaptive() ? MOST_COPIES_ADAPTIVE : MOST_COPIES);
        if (hopeless && !settings.keepPartial) {
            endFrames("frame " + index + " failed even with " + copies + " copies combined");
            return;
        }
        if (report.verified() || hopeless) {
            window.settle(index);
        }
        answer();
    }

    /** One of the transfer's streams is verified and stored. */
    void onStored(int stream) {
        stored |= 1 << stream;
    }

    void tick() {
        if (framesEnded) {
            return;
        }
        intake.tick(clock.getAsLong());
        if (!(intake instanceof TwoWayIntake window) || window.wants().isEmpty()) {
            fedAt = clock.getAsLong();
        }
        if (started && phase == Phase.SENT && intake.isIdle()) {
            endFrames(null);
        } else if (silence() > settings.timeout) {
            endFrames("the sender has been silent for " + Micros.describe(settings.timeout));
        } else if (clock.getAsLong() - fedAt > 2 * settings.timeout) {
            endFrames("the sender is heard, but no samples get through; does the path carry datagrams of 1,452 bytes?");
        }
    }

    /** Stops taking frames. */
    void endFrames(@Nullable String problem) {
        if (!framesEnded) {
            intake.flush();
            framesEnded = true;
            host.framesEnded(problem);
        }
    }

    /** Gives the verdict, which also answers any later announcement. */
    void conclude(Verdict result) {
        framesEnded = true;
        verdict = result;
        IntStream.range(0, SenderProtocol.COPIES).forEach(copy -> answer());
    }

    /** Whether the verdict is given, and the sender has it or is gone. */
    boolean isFinished() {
        return verdict != Verdict.PENDING && (!offer.twoWay() || phase == Phase.CLOSED || silence() > LINGER);
    }

    boolean hasStarted() {
        return started;
    }

    long silence() {
        return clock.getAsLong() - heardAt;
    }

    private void answer() {
        if (!(intake instanceof TwoWayIntake window)) {
            return;
        }
        if (held != null || verdict != Verdict.PENDING) {
            granted = window.limit();
            List<Datagram.Want> wants = framesEnded ? List.of() : window.wants();
            host.send(new Datagram.Feedback(
                    id,
                    session,
                    verdict,
                    stored,
                    held != null ? held : Datagram.Held.of(Prefix.empty()),
                    window.base(),
                    granted,
                    arrivals.settled(),
                    measurements,
                    snrDb,
                    wants));
        }
    }
}
