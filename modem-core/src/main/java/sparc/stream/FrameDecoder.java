package sparc.stream;

import static sparc.internal.util.Checks.invalid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sparc.internal.codec.Codebook;
import sparc.internal.codec.Decoder;
import sparc.internal.codec.Decoding;
import sparc.internal.frame.Frame;
import sparc.internal.frame.FrameLayout;
import sparc.internal.kernel.Kernels;
import sparc.internal.util.BoundedCache;
import sparc.profile.Profile;

/** Samples to a verified frame, or to nothing. For one thread; it keeps its memory for the last two profiles. */
final class FrameDecoder implements Function<Combiner.Combined, FrameDecoder.Result> {

    /** The frame is null unless the report says verified. */
    record Result(FrameReport report, @Nullable Frame frame) {}

    private final BoundedCache<Profile, Decoder> decoders = new BoundedCache<>(2);
    private final byte @Nullable [] key;

    FrameDecoder(byte @Nullable [] key) {
        this.key = key;
    }

    @Override
    public Result apply(Combiner.Combined combined) {
        Profile profile = combined.received().profile();
        if (profile.payloadBytes() < FrameLayout.LEAST_PAYLOAD) {
            throw invalid("profile %s is too small to carry a stream", profile.name());
        }
        Decoder decoder = decoders.get(profile, code -> new Decoder(Codebook.of(code), Kernels.best()));
        FrameLayout layout = new FrameLayout(profile.informationBits(), key);
        byte[] information = new byte[layout.informationBytes()];
        List<Iteration> trace = new ArrayList<>();
        Decoding decoding = decoder.decode(
                combined.best().samples(),
                information,
                layout::isIntact,
                state -> trace.add(
                        new Iteration(state.residualVariance(), state.unresolvedPower(), state.doubtFrom(0))));
        FrameReport report = new FrameReport(
                combined.received(),
                decoding.accepted(),
                trace,
                combined.gain() * decoding.noiseVariance(),
                decoding.erasedSamples());
        return new Result(report, decoding.accepted() ? layout.read(information) : null);
    }
}
