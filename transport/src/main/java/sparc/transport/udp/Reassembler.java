package sparc.transport.udp;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparc.stream.SampleFrame;
import sparc.transport.internal.ProfileText;

/**
 * Rebuilds one transfer's frames from datagrams, in order, with NaN for the samples that never came. It needs no clock:
 * it stops waiting for a frame when a much later one begins, or when the sender announces that it was sent.
 */
final class Reassembler {

    /** Frames that may be incomplete at once, which is how much reordering is borne. */
    private static final int OPEN_FRAMES = 4;

    /** Of a longer run of lost frames, only this many are made up, so a wild frame number costs little. */
    private static final int LONGEST_GAP = 64;

    private record Partial(WireFrame frame, BitSet arrived) {}

    private final Consumer<WireFrame> output;
    private final LinkCounters counters;
    private final KnownProfiles profiles = new KnownProfiles();
    private final Map<Long, Partial> open = new HashMap<>();
    private @Nullable ProfileText latest;
    private SampleFormat format = SampleFormat.INT16;
    private long next;
    private long seen;

    /** Starts at the frames that follow the given announcement. */
    Reassembler(Datagram.Announcement first, LinkCounters counters, Consumer<WireFrame> output) {
        this.output = output;
        this.counters = counters;
        next = first.framesSent();
        seen = next;
    }

    void accept(Datagram.Announcement announcement) {
        try {
            ProfileText profile = announcement.profile() == null ? null : profiles.add(announcement.profile());
            latest = profile == null ? latest : profile;
        } catch (IllegalArgumentException e) {
            counters.drop(Drop.UNKNOWN_PROFILE);
        }
        releaseBefore(announcement.framesSent());
    }

    void accept(Datagram.Samples samples) {
        ProfileText profile = profiles.get(samples.profileId());
        int count = samples.values().limit();
        if (profile == null || samples.frame() < next) {
            counters.drop(profile == null ? Drop.UNKNOWN_PROFILE : Drop.LATE);
            return;
        }
        if (samples.offset() > profile.profile().samples() - count) {
            counters.drop(Drop.MALFORMED);
            return;
        }
        format = samples.format();
        releaseBefore(samples.frame() - OPEN_FRAMES + 1);
        Partial partial = open.computeIfAbsent(samples.frame(), index -> blank(profile, index));
        if (partial.frame.profile().id() != profile.id()) {
            counters.drop(Drop.MALFORMED);
            return;
        }
        samples.values().get(0, partial.frame.frame().samples(), samples.offset(), count);
        partial.arrived.set(samples.offset(), samples.offset() + count);
        seen = Math.max(seen, samples.frame() + 1);
        releaseBefore(next);
    }

    /** Stops waiting for anything. */
    void flush() {
        releaseBefore(seen);
    }

    /** One more than the latest frame known to have been sent. */
    long seen() {
        return seen;
    }

    /** The frames before this one have been passed on. */
    long released() {
        return next;
    }

    /** The datagrams in a frame, at present; 0 if no profile is known yet. */
    int datagramsPerFrame() {
        return latest == null ? 0 : WireFrame.datagrams(latest.profile(), format);
    }

    /** Releases the frames before the given one as they are, and then those that are complete. */
    private void releaseBefore(long end) {
        seen = Math.max(seen, end);
        long first = next;
        while (next < end || isComplete(open.get(next))) {
            if (next - first == OPEN_FRAMES + LONGEST_GAP && next < end) {
                counters.drop(Drop.SKIPPED_FRAME, end - next);
                next = end;
                continue;
            }
            Partial partial = open.remove(next);
            if (partial != null) {
                output.accept(partial.frame);
            } else if (latest != null) {
                output.accept(blank(latest, next).frame);
            }
            next++;
        }
    }

    private static boolean isComplete(@Nullable Partial partial) {
        return partial != null
                && partial.arrived.nextClearBit(0) == partial.frame.frame().samples().length;
    }

    private Partial blank(ProfileText profile, long index) {
        return new Partial(new WireFrame(SampleFrame.lost(profile.profile(), index), profile, format), new BitSet());
    }
}
