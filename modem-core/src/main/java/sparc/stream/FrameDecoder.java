package sparc.stream;

import static sparc.internal.util.Checks.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sparc.internal.amp.Estimator;
import sparc.internal.codec.Codebook;
import sparc.internal.codec.Decoder;
import sparc.internal.codec.Decoding;
import sparc.internal.codec.JointDecoder;
import sparc.internal.frame.Frame;
import sparc.internal.frame.FrameLayout;
import sparc.internal.kernel.Kernels;
import sparc.internal.util.BoundedCache;
import sparc.profile.Profile;
import sparc.profile.SharedChannel;

/** Samples to verified frames. For one thread; it keeps its memory for the last two profiles. */
final class FrameDecoder implements Function<Combiner.Combined, FrameDecoder.Result> {

    /**
     * What the samples held for each stream that they carry, which is one unless the channel is shared.
     *
     * @param frames by stream: the frame, or empty if it failed; a stream that was silent has no entry
     */
    record Result(FrameReport report, int streams, Map<Integer, Optional<Frame>> frames) {}

    private final BoundedCache<Profile, Decoder> decoders = new BoundedCache<>(2);
    private final BoundedCache<SharedChannel, JointDecoder> jointDecoders = new BoundedCache<>(1);
    private final byte @Nullable [] key;

    FrameDecoder(byte @Nullable [] key) {
        this.key = key;
    }

    @Override
    public Result apply(Combiner.Combined combined) {
        Profile profile = combined.received().profile();
        List<Iteration> trace = new ArrayList<>();
        Map<Integer, Optional<Frame>> frames = new HashMap<>();
        ObjDoubleConsumer<Estimator> observer = (state, power) ->
                trace.add(new Iteration(power * state.residualVariance(), state.unresolvedPower(), state.doubtFrom(0)));
        float[] samples = combined.best().samples();
        Decoding decoding = profile.sharedChannel()
                .map(shared -> decodeSlot(shared, samples, observer, frames))
                .orElseGet(() -> decodeFrame(combined.best(), observer, frames));
        FrameReport report = new FrameReport(
                combined.received(),
                decoding.accepted(),
                trace,
                combined.gain() * decoding.noiseVariance(),
                decoding.erasedSamples());
        return new Result(report, profile.streams(), frames);
    }

    private Decoding decodeFrame(
            SampleFrame frame, ObjDoubleConsumer<Estimator> observer, Map<Integer, Optional<Frame>> frames) {
        FrameLayout layout = layout(frame.profile());
        byte[] information = new byte[layout.informationBytes()];
        Decoding decoding = decoders.get(frame.profile(), code -> new Decoder(Codebook.of(code), Kernels.best()))
                .decode(
                        frame.samples(),
                        frame.refinement().orElse(null),
                        information,
                        layout::isIntact,
                        state -> observer.accept(state, 1));
        frames.put(0, decoding.accepted() ? Optional.of(layout.read(information)) : Optional.empty());
        return decoding;
    }

    private Decoding decodeSlot(
            SharedChannel shared,
            float[] samples,
            ObjDoubleConsumer<Estimator> observer,
            Map<Integer, Optional<Frame>> frames) {
        List<FrameLayout> layouts =
                shared.users().stream().map(user -> layout(user.code())).toList();
        byte[][] information = layouts.stream()
                .map(layout -> new byte[layout.informationBytes()])
                .toArray(byte[][]::new);
        JointDecoder decoder = jointDecoders.get(shared, plan -> new JointDecoder(plan, Kernels.best()));
        Decoding decoding = decoder.decode(
                samples,
                information,
                layouts.stream()
                        .<Predicate<byte[]>>map(layout -> layout::isIntact)
                        .toList(),
                observer);
        List<Integer> wanted = shared.wanted();
        for (int stream = 0; stream < wanted.size(); stream++) {
            int user = wanted.get(stream);
            switch (decoder.status(user)) {
                case VERIFIED ->
                    frames.put(stream, Optional.of(layouts.get(user).read(information[user])));
                case FAILED -> frames.put(stream, Optional.empty());
                case SILENT -> {}
            }
        }
        return decoding;
    }

    private FrameLayout layout(Profile profile) {
        require(
                profile.payloadBytes() >= FrameLayout.LEAST_PAYLOAD,
                "profile %s is too small to carry a stream",
                profile.name());
        return new FrameLayout(profile.informationBits(), key);
    }
}
