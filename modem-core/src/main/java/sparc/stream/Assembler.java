package sparc.stream;

import static sparc.internal.util.Checks.require;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import sparc.internal.frame.Frame;
import sparc.internal.frame.RepairDecoder;

/** Puts verified frames, in whatever order they come, back into one stream, and keeps account of what is missing. */
final class Assembler {

    /** Failures of new frames in a row after which a link is hopeless: more than any repair block can mend. */
    private static final int HOPELESS_RUN = 256;

    /** Frames held behind a gap before it is taken for good: more than a window of resends, or a repair block. */
    private static final int MOST_HELD = 256;

    private static final long MOST_ZEROS = 1L << 32;
    private static final int LISTED_GAPS = 4;
    private static final ByteBuffer ZEROS = ByteBuffer.allocate(1 << 16).asReadOnlyBuffer();

    private final boolean keepPartial;
    private final boolean live;
    private final MessageDigest digest;
    private final boolean overheard;
    private RepairDecoder repair = new RepairDecoder();
    /** By offset: frames heard before the stream's start, which may be of this stream's last showing or of another. */
    private final NavigableMap<Long, Frame> spares = new TreeMap<>();

    private final PriorityQueue<Frame> held = new PriorityQueue<>(Comparator.comparingLong(Frame::offset));
    private final List<String> firstGaps = new ArrayList<>();
    private long gaps;
    private long missingBytes;
    private long position;
    private long frames;
    private long failed;
    private long newestIndex = -1;
    private int failedInARow;
    private long payloadOfLastFailures;
    private byte @Nullable [] expectedDigest;

    Assembler(boolean keepPartial, boolean live, boolean overheard, Prefix prefix) {
        this.overheard = overheard;
        this.live = live;
        this.keepPartial = keepPartial;
        digest = prefix.continuation();
        position = prefix.length();
    }

    /** The bytes that the next samples release, given the frame that was in them, or null if it failed. */
    Flux<ByteBuffer> add(SampleFrame samples, @Nullable Frame carrier) {
        boolean isNew = samples.index() > newestIndex;
        newestIndex = Math.max(newestIndex, samples.index());
        frames++;

        if (carrier == null) {
            failed++;
            payloadOfLastFailures += isNew ? samples.profile().payloadBytes() : 0;
            failedInARow += isNew ? 1 : 0;
            return failedInARow < HOPELESS_RUN || keepPartial || hasEnded()
                    ? Flux.empty()
                    : conclude("gave up after " + HOPELESS_RUN + " failures in a row; ");
        }
        if (samples.index() == newestIndex) {
            payloadOfLastFailures = 0;
        }
        failedInARow = 0;
        if (overheard && position == 0 && RepairDecoder.isFirst(carrier)) {
            held.forEach(frame -> spares.put(frame.offset(), frame));
            held.clear();
            repair = new RepairDecoder();
        }
        // In a live stream only the repair block in hand can still fill a gap.
        Flux<ByteBuffer> overdue = release(live && repair.isPastBlock(carrier) ? 0 : MOST_HELD);
        held.addAll(repair.add(carrier));
        Flux<ByteBuffer> due = overdue.concatWith(release(live && !carrier.isShard() ? 0 : MOST_HELD));
        return live && gaps > 0 && !keepPartial ? due.concatWith(conclude("")) : due;
    }

    /** Whether the last frame has been placed. */
    boolean hasEnded() {
        return expectedDigest != null;
    }

    /** Places every frame that is due, and gives up on gaps until no more than the given number are held. */
    private Flux<ByteBuffer> release(int mostHeld) {
        List<Flux<ByteBuffer>> pieces = new ArrayList<>();
        while (!held.isEmpty()) {
            boolean due = held.element().offset() <= position;
            Frame spare = due || hasEnded() ? null : spares.remove(position);
            if (spare == null && !due && held.size() <= mostHeld && !hasEnded()) {
                break;
            }
            pieces.add(place(spare != null ? spare : held.remove()));
        }
        return Flux.concat(pieces);
    }

    private Flux<ByteBuffer> place(Frame frame) {
        if (hasEnded()) {
            boolean repeated = frame.end() <= position
                    && (frame.digest() == null || Arrays.equals(frame.digest(), expectedDigest));
            require(repeated, "another stream follows the end of the first");
            return Flux.empty();
        }
        if (frame.end() < position) {
            return Flux.empty();
        }
        long gap = Math.max(0, frame.offset() - position);
        if (gap > 0) {
            missingBytes += gap;
            if (gaps++ < LISTED_GAPS) {
                firstGaps.add(position + "-" + (frame.offset() - 1));
            }
        }
        int known = (int) Math.max(0, position - frame.offset());
        ByteBuffer fresh = ByteBuffer.wrap(frame.data()).slice(known, frame.data().length - known);
        position = frame.end();
        digest.update(fresh.duplicate());
        expectedDigest = frame.digest();
        if (keepPartial) {
            require(missingBytes <= MOST_ZEROS, "more than 4 GiB are missing, which is too much to fill with zeros");
            return zeros(gap).concatWithValues(fresh);
        }
        return gaps == 0 ? Flux.just(fresh) : Flux.empty();
    }

    /** Completes if the stream is whole, and fails if not, with the reason why the frames stopped if there is one. */
    Flux<ByteBuffer> finish(@Nullable IncompleteStreamException reason) {
        if (reason != null && frames == 0) {
            return Flux.error(reason);
        }
        return conclude(reason == null ? "" : reason.getMessage() + "; ");
    }

    private Flux<ByteBuffer> conclude(String preamble) {
        if (!hasEnded()) {
            boolean lastIsHeld = held.stream().anyMatch(frame -> frame.digest() != null);
            long heard = held.stream().mapToLong(Frame::end).max().orElse(position);
            held.addAll(lastIsHeld ? List.of() : spares.tailMap(heard).values());
        }
        Flux<ByteBuffer> rest = release(0);
        if (hasEnded() && gaps == 0 && MessageDigest.isEqual(digest.digest(), expectedDigest)) {
            return rest;
        }
        // The length went with the last frame, so each failure at the end stands for a full one.
        return Flux.concat(
                rest,
                zeros(keepPartial && !hasEnded() ? payloadOfLastFailures : 0),
                Flux.error(new IncompleteStreamException(preamble + account())));
    }

    private String account() {
        if (frames == 0) {
            return "no frame arrived";
        }
        if (failed == frames) {
            return frames == 1 ? "the only frame failed" : "all " + frames + " frames failed";
        }
        List<String> missing = new ArrayList<>();
        if (gaps > 0) {
            String more = gaps > LISTED_GAPS ? " and " + (gaps - LISTED_GAPS) + " more ranges" : "";
            missing.add(missingBytes + " bytes (" + String.join(", ", firstGaps) + more + ")");
        }
        if (!hasEnded()) {
            missing.add("everything from byte " + position + " on");
        }
        if (missing.isEmpty()) {
            return "the SHA-256 does not match; the frames are not all from one stream";
        }
        String failures = failed > 0 ? failed + " of " + frames + " frames failed; " : "";
        return failures + "missing " + String.join(" and ", missing);
    }

    private static Flux<ByteBuffer> zeros(long count) {
        long size = ZEROS.capacity();
        return Flux.range(0, (int) ((count + size - 1) / size))
                .map(piece -> ZEROS.slice(0, (int) Math.min(size, count - piece * size)));
    }
}
