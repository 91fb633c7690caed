package sparc.transport.udp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import sparc.profile.Profile;
import sparc.stream.SampleFrame;

/** Passes frames on in order: at once when they are complete, and otherwise a moment after they were sent. */
final class OneWayIntake implements Intake {

    /** How long a reordered datagram is waited for. */
    private static final long PATIENCE = 150 * Micros.MILLISECOND;

    /** Frames that may be incomplete at once. */
    private static final int OPEN_FRAMES = 4 * Splitter.MOST_SPREAD;

    /** Of a longer run of lost frames, only this many are made up, so a wild frame number costs little. */
    private static final int LONGEST_GAP = 48;

    private record Mark(long time, long sent) {}

    private final Collector collector;
    private final LinkCounters counters;
    private final Consumer<SampleFrame> output;
    private final Deque<Mark> marks = new ArrayDeque<>();
    private long next;
    private long sent;

    OneWayIntake(long firstFrame, Collector collector, LinkCounters counters, Consumer<SampleFrame> output) {
        this.collector = collector;
        this.counters = counters;
        this.output = output;
        next = firstFrame;
        sent = firstFrame;
    }

    @Override
    public void add(Datagram.Samples samples, Profile profile) {
        sentBefore(samples.frame());
        releaseBefore(samples.frame() - Math.min(OPEN_FRAMES, 3 * Splitter.groupFrames(profile)));
        collector.add(samples, profile, index -> index >= next);
        releaseBefore(next);
    }

    @Override
    public void sentBefore(long end) {
        sent = Math.max(sent, end);
    }

    @Override
    public void tick(long now) {
        marks.add(new Mark(now, sent));
        while (now - marks.element().time >= PATIENCE) {
            releaseBefore(marks.remove().sent);
        }
    }

    @Override
    public boolean isIdle() {
        return next >= sent;
    }

    @Override
    public void flush() {
        releaseBefore(sent);
        collector.takeBefore(Long.MAX_VALUE).forEach(output);
    }

    /** Releases the frames before the given one as they are, and then those that are complete. */
    private void releaseBefore(long end) {
        for (SampleFrame frame : collector.takeBefore(end)) {
            loseBefore(frame.index());
            output.accept(frame);
            next++;
        }
        loseBefore(end);
        while (collector.isComplete(next)) {
            output.accept(requireNonNull(collector.take(next++)));
        }
    }

    private void loseBefore(long end) {
        Profile profile = collector.latest();
        for (int made = 0; next < end && made < LONGEST_GAP && profile != null; made++) {
            output.accept(SampleFrame.lost(profile, next++));
        }
        if (next < end) {
            counters.drop(Drop.SKIPPED_FRAME, end - next);
            next = end;
        }
    }
}
