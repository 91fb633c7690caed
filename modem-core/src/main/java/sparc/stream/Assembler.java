package sparc.stream;

import static sparc.internal.util.Checks.require;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import sparc.internal.frame.Frame;
import sparc.internal.util.Digests;

/** Puts verified frames back into one stream, and keeps account of what is missing from it. */
final class Assembler {

    /** Failures in a row after which a link is hopeless. */
    private static final int HOPELESS_RUN = 64;

    private static final long MOST_ZEROS = 1L << 32;
    private static final int LISTED_GAPS = 4;
    private static final ByteBuffer ZEROS = ByteBuffer.allocate(1 << 16).asReadOnlyBuffer();

    private final boolean keepPartial;
    private final MessageDigest digest = Digests.sha256();
    private final List<String> firstGaps = new ArrayList<>();
    private long gaps;
    private long missingBytes;
    private long position;
    private long frames;
    private long failed;
    private int failedInARow;
    private long payloadOfLastFailures;
    private byte @Nullable [] expectedDigest;

    Assembler(boolean keepPartial) {
        this.keepPartial = keepPartial;
    }

    /** The bytes that the next frame releases. */
    Flux<ByteBuffer> add(FrameDecoder.Result result) {
        frames++;
        Frame frame = result.frame();
        if (frame == null) {
            failed++;
            payloadOfLastFailures += result.report().frame().profile().payloadBytes();
            if (++failedInARow >= HOPELESS_RUN && !keepPartial && expectedDigest == null) {
                return Flux.error(incomplete("gave up after " + HOPELESS_RUN + " failures in a row; " + account()));
            }
            return Flux.empty();
        }
        failedInARow = 0;
        payloadOfLastFailures = 0;
        if (expectedDigest != null) {
            require(Arrays.equals(frame.digest(), expectedDigest), "another stream follows the end of the first");
            return Flux.empty();
        }
        return frame.offset() < position ? Flux.empty() : place(frame);
    }

    private Flux<ByteBuffer> place(Frame frame) {
        long gap = frame.offset() - position;
        if (gap > 0) {
            missingBytes += gap;
            if (gaps++ < LISTED_GAPS) {
                firstGaps.add(position + "-" + (frame.offset() - 1));
            }
        }
        position = frame.offset() + frame.data().length;
        digest.update(frame.data());
        expectedDigest = frame.digest();
        if (keepPartial) {
            require(missingBytes <= MOST_ZEROS, "more than 4 GiB are missing, which is too much to fill with zeros");
            return zeros(gap).concatWithValues(ByteBuffer.wrap(frame.data()));
        }
        return gaps == 0 ? Flux.just(ByteBuffer.wrap(frame.data())) : Flux.empty();
    }

    /** Completes if the stream is whole, and fails if not. */
    Flux<ByteBuffer> finish() {
        if (expectedDigest == null) {
            // The length went with the last frame, so each failure at the end stands for a full one.
            return zeros(keepPartial ? payloadOfLastFailures : 0).concatWith(Flux.error(incomplete(account())));
        }
        if (gaps > 0) {
            return Flux.error(incomplete(account()));
        }
        return MessageDigest.isEqual(digest.digest(), expectedDigest)
                ? Flux.empty()
                : Flux.error(incomplete("the SHA-256 does not match; the frames are not all from one stream"));
    }

    /** As {@link #finish}, when the frames stopped for the given reason. */
    Flux<ByteBuffer> finish(IncompleteStreamException reason) {
        return finish().onErrorMap(e -> frames == 0 ? reason : incomplete(reason.getMessage() + "; " + e.getMessage()));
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
        if (expectedDigest == null) {
            missing.add("everything from byte " + position + " on");
        }
        String failures = failed > 0 ? failed + " of " + frames + " frames failed; " : "";
        return failures + "missing " + String.join(" and ", missing);
    }

    private static IncompleteStreamException incomplete(String message) {
        return new IncompleteStreamException(message);
    }

    private static Flux<ByteBuffer> zeros(long count) {
        long size = ZEROS.capacity();
        return Flux.range(0, (int) ((count + size - 1) / size))
                .map(piece -> ZEROS.slice(0, (int) Math.min(size, count - piece * size)));
    }
}
