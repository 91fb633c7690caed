package sparc.transport.udp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparc.Snr;
import sparc.profile.Profile;
import sparc.stream.SampleFrame;
import sparc.transport.internal.ProfileText;
import sparc.transport.udp.Datagram.Phase;

/** The sender's side of one transfer. It is driven by calls and a clock, on one thread, and acts through its host. */
final class SenderProtocol {

    /** What the protocol asks of its surroundings. */
    interface Host {
        void send(Datagram datagram);

        /** The receiver has answered. The host decides where to start, and calls {@link #begin}. */
        void accepted(long session, Datagram.Held held);

        void measured(Snr snr);

        /** The receiver has stored one of the transfer's streams. It may say so more than once. */
        default void stored(int stream) {}

        /** The last call. */
        void ended(Outcome outcome);
    }

    enum Outcome {
        /** Verified by the receiver, or on a one-way link, all sent. */
        DONE,
        REFUSED,
        /** The receiver was restarted. */
        FORGOTTEN,
        NEVER_ANSWERED,
        FELL_SILENT
    }

    /** Copies of a message whose loss nothing else would make up for. */
    static final int COPIES = 8;

    static final long HEARTBEAT = 5 * Micros.TICK;

    /** How long a one-way frame waits for others to be spread with. */
    private static final long GROUP_WAIT = 5 * Micros.TICK;

    /** With few frames in flight, a change of profile takes effect soon. */
    private static final int ADAPTIVE_WINDOW = 8;

    private static final int MOST_PARTS_AT_ONCE = 32;

    private final long id;
    private final Datagram.Offer offer;
    private final SendOptions options;
    private final LongSupplier clock;
    private final Host host;
    private final Congestion congestion = new Congestion();
    private final Outbox outbox;
    private final SendWindow window;
    private final List<SampleFrame> group = new ArrayList<>();

    private Phase phase = Phase.OFFERING;
    private @Nullable Profile profile;
    private boolean answered;
    private boolean inputEnded;
    private long session;
    private long start;
    private long next;
    private long base;
    private long limit;
    private long changedAtFrame;
    private int measurements;
    private int announcements;
    private int farewells;
    private long heardAt;
    private long announcedAt;
    private long advancedAt;
    private long groupedAt;

    SenderProtocol(long id, Datagram.Offer offer, SendOptions options, LongSupplier clock, Host host) {
        this.id = id;
        this.offer = offer;
        this.options = options;
        this.clock = clock;
        this.host = host;
        outbox = new Outbox(options.samplesPerSecond, offer.twoWay() ? congestion : null);
        window = new SendWindow(outbox);
        heardAt = clock.getAsLong();
    }

    /** The frames will begin at this byte of the stream. */
    void begin(long firstByte) {
        if (phase == Phase.OFFERING) {
            start = firstByte;
            phase = Phase.SENDING;
            announce(1);
        }
    }

    boolean wantsFrame() {
        if (phase != Phase.SENDING || inputEnded) {
            return false;
        }
        return offer.twoWay()
                ? next < limit && outbox.samples() == 0 && (!offer.adaptive() || window.size() < ADAPTIVE_WINDOW)
                : outbox.samples() < Splitter.GROUP_SAMPLES;
    }

    void add(SampleFrame frame) {
        if (phase != Phase.SENDING) {
            return;
        }
        if (!frame.profile().equals(profile)) {
            change(frame.profile());
        }
        if (offer.twoWay()) {
            window.add(next, frame.profile(), Splitter.whole(id, next, frame, options.format));
            next++;
        } else {
            groupedAt = group.isEmpty() ? clock.getAsLong() : groupedAt;
            group.add(frame);
            if (group.size() == Splitter.groupFrames(frame.profile())) {
                closeGroup();
            }
        }
        drain();
    }

    /** There are no more frames. */
    void finish() {
        inputEnded = true;
        closeGroup();
        drain();
    }

    private void change(Profile newProfile) {
        closeGroup();
        profile = newProfile;
        changedAtFrame = next;
        List<ProfilePart> parts = ProfilePart.of(ProfileText.of(newProfile));
        int count = offer.twoWay() ? parts.size() + 2 : Math.max(COPIES, 3 * parts.size());
        IntStream.range(0, count).forEach(i -> announce(parts.get(i % parts.size())));
        if (!offer.twoWay()) {
            // Samples that overtook their profile would be lost for good.
            outbox.holdUntil(clock.getAsLong() + HEARTBEAT);
        }
    }

    private void closeGroup() {
        if (!group.isEmpty()) {
            Splitter.spread(id, next, group, options.format).forEach(samples -> outbox.add(new Outbox.Piece(samples)));
            next += group.size();
            group.clear();
        }
    }

    private void drain() {
        if (phase == Phase.CLOSED) {
            return;
        }
        outbox.drain(clock.getAsLong(), host::send);
        if (phase == Phase.SENDING && inputEnded && outbox.framesSent() == next) {
            phase = Phase.SENT;
        }
    }

    void onFeedback(Datagram.Feedback feedback) {
        if (phase == Phase.CLOSED || !offer.twoWay()) {
            return;
        }
        heardAt = clock.getAsLong();
        IntStream.range(0, offer.streams())
                .filter(stream -> (feedback.stored() >> stream & 1) != 0)
                .forEach(host::stored);
        if (feedback.verdict() == Datagram.Verdict.UNKNOWN || (answered && feedback.session() != session)) {
            end(Outcome.FORGOTTEN);
        } else if (feedback.verdict() != Datagram.Verdict.PENDING) {
            end(feedback.verdict() == Datagram.Verdict.DELIVERED ? Outcome.DONE : Outcome.REFUSED);
        } else {
            advance(feedback);
        }
    }

    private void advance(Datagram.Feedback feedback) {
        advancedAt = feedback.base() > base ? heardAt : advancedAt;
        base = Math.max(base, feedback.base());
        // No receiver grants more than its window, and this keeps a false one from filling the memory.
        limit = Math.max(limit, Math.min(feedback.limit(), Math.min(base, next) + TwoWayIntake.WIDEST_WINDOW));
        if (feedback.measurements() - measurements > 0) {
            measurements = feedback.measurements();
            host.measured(Snr.ofDb(feedback.snrDb()));
        }
        congestion.onSettled(feedback.settled(), heardAt);
        window.update(feedback);
        drain();
        if (!answered) {
            answered = true;
            session = feedback.session();
            host.accepted(session, feedback.held());
        }
    }

    void tick() {
        if (phase == Phase.CLOSED) {
            return;
        }
        long now = clock.getAsLong();
        if (offer.twoWay() && now - heardAt > options.timeout) {
            end(answered ? Outcome.FELL_SILENT : Outcome.NEVER_ANSWERED);
            return;
        }
        if (now - groupedAt >= GROUP_WAIT && outbox.samples() == 0) {
            closeGroup();
        }
        drain();
        // While frames are out, each announcement also draws feedback that settles the last datagrams.
        boolean busy = window.size() > 0 || phase == Phase.SENT || (profile != null && outbox.framesSent() == 0);
        if (now - announcedAt >= Math.max(busy ? 0 : HEARTBEAT, Math.min(Micros.SECOND / 2, congestion.queueing()))) {
            announce(window.size() > 0 && now - advancedAt > HEARTBEAT ? MOST_PARTS_AT_ONCE : 1);
        }
        if (!offer.twoWay() && phase == Phase.SENT && ++farewells == COPIES) {
            phase = Phase.CLOSED;
            host.ended(Outcome.DONE);
        }
    }

    /** Announces up to the given number of the parts of the profiles in use, in turn, until a frame shows them known. */
    private void announce(int most) {
        List<ProfilePart> parts = Stream.concat(window.profiles(), Stream.ofNullable(profile))
                .filter(code -> base <= changedAtFrame)
                .distinct()
                .flatMap(code -> ProfilePart.of(ProfileText.of(code)).stream())
                .toList();
        for (int i = 0; i < Math.max(1, Math.min(most, parts.size())); i++) {
            announce(parts.isEmpty() ? null : parts.get(Math.floorMod(announcements++, parts.size())));
        }
    }

    private void announce(@Nullable ProfilePart part) {
        announcedAt = clock.getAsLong();
        host.send(new Datagram.Announcement(id, announcedAt, offer, phase, session, start, outbox.framesSent(), part));
    }

    private void end(Outcome outcome) {
        close();
        host.ended(outcome);
    }

    /** Tells the receiver not to wait any longer. */
    void close() {
        if (phase != Phase.CLOSED) {
            phase = Phase.CLOSED;
            IntStream.range(0, COPIES).forEach(copy -> announce(null));
        }
    }
}
