package sparc.stream;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import sparc.internal.frame.Frame;
import sparc.internal.frame.RepairEncoder;
import sparc.internal.frame.Shard;
import sparc.internal.util.Chunker;
import sparc.internal.util.Digests;
import sparc.profile.Profile;

/** Cuts one stream into frames, each sized for the profile of its moment, and ends it with its SHA-256. */
final class Framer {

    /** A frame, and the code that it was cut for. */
    record Cut(Profile profile, Frame frame) {}

    private final Supplier<Profile> profiles;
    private final ToIntFunction<Profile> capacity;
    private final @Nullable RepairEncoder repair;
    private final MessageDigest digest;
    private final Chunker chunker = new Chunker(this::beginFrame);
    private Profile profile;
    private long offset;

    Framer(Supplier<Profile> profiles, ToIntFunction<Profile> capacity, double repairShare, Prefix prefix) {
        this.profiles = profiles;
        this.capacity = capacity;
        repair = repairShare > 0 ? new RepairEncoder(repairShare) : null;
        digest = prefix.continuation();
        offset = prefix.length();
        profile = profiles.get();
    }

    /** The frames that these bytes complete. No bytes at all ask for everything that is being held back. */
    Flux<Cut> add(ByteBuffer bytes) {
        if (bytes.hasRemaining()) {
            return chunker.add(bytes).concatMapIterable(data -> cut(data, false), 1);
        }
        byte[] rest = chunker.rest();
        List<Cut> cuts = new ArrayList<>(rest.length > 0 ? cut(rest, false) : List.of());
        cuts.addAll(closeBlock());
        return Flux.fromIterable(cuts);
    }

    Flux<Cut> finish() {
        byte[] rest = chunker.rest();
        boolean fits = rest.length + Digests.SHA256_BYTES <= capacity.applyAsInt(profile);
        List<Cut> cuts = new ArrayList<>(cut(rest, fits));
        if (!fits) {
            cuts.addAll(cut(new byte[0], true));
        }
        cuts.addAll(closeBlock());
        return Flux.fromIterable(cuts);
    }

    /** A repair block's frames must all be of one size, so with repair the first profile stays. */
    private int beginFrame() {
        profile = repair == null ? profiles.get() : profile;
        return capacity.applyAsInt(profile);
    }

    private List<Cut> cut(byte[] data, boolean last) {
        digest.update(data);
        Frame frame = new Frame(offset, data, last ? digest.digest() : null);
        offset = frame.end();
        return label(
                repair == null ? List.of(frame) : repair.add(frame, capacity.applyAsInt(profile) + Shard.OVERHEAD));
    }

    private List<Cut> closeBlock() {
        return repair == null ? List.of() : label(repair.close());
    }

    private List<Cut> label(List<Frame> frames) {
        return frames.stream().map(frame -> new Cut(profile, frame)).toList();
    }
}
