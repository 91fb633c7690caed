package sparc.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.internal.codec.Codebook;
import sparc.internal.codec.Decoder;
import sparc.internal.codec.Decoding;
import sparc.internal.codec.Encoder;
import sparc.internal.frame.Frame;
import sparc.internal.frame.FrameLayout;
import sparc.internal.kernel.Kernels;
import sparc.profile.DecoderType;
import sparc.profile.OuterCode;
import sparc.profile.Profile;
import sparc.profile.Profiles;

/** Random frames of one profile after a Gaussian channel, to decode over and over. For one thread. */
final class Workload {
    private static final int SAMPLES_IN_ALL = 1 << 20;

    final Profile profile;
    private final Encoder encoder;
    private final Decoder decoder;
    private final Predicate<byte[]> check;
    private final List<byte[]> frames = new ArrayList<>();
    private final List<float[]> received = new ArrayList<>();
    private final float[] codeword;
    private final byte[] decoded;
    private int next;

    Workload(Profile profile, Snr snr) {
        this.profile = profile;
        encoder = new Encoder(Codebook.of(profile), Kernels.best());
        decoder = new Decoder(Codebook.of(profile), Kernels.best());
        FrameLayout layout = new FrameLayout(profile.informationBits());
        check = layout::isIntact;
        codeword = new float[profile.samples()];
        decoded = new byte[layout.informationBytes()];
        Random random = new Random(1);
        while (frames.size() * profile.samples() < SAMPLES_IN_ALL) {
            byte[] payload = new byte[profile.payloadBytes()];
            random.nextBytes(payload);
            frames.add(layout.write(new Frame(0, payload, null)));
            encoder.encode(frames.get(frames.size() - 1), codeword);
            received.add(Channel.awgn().seeded(frames.size()).passAt(codeword, snr));
        }
    }

    /**
     * A built-in profile at its usual point: {@code pa-1.4} at snr = 15, and the others at Eb/N0 = 5.5 dB. With {@code *10} after its name it is ten times as
     * long. With {@code /parallel} it is decoded by textbook AMP, which does the same work in every iteration.
     */
    static Workload named(String name) {
        Profile stored = Profiles.named(name.replaceFirst("[*/].*", ""));
        Profile profile = name.endsWith("*10")
                ? tenfold(stored)
                : name.endsWith("/parallel") ? stored.withDecoder(new DecoderType.ParallelAmp()) : stored;
        return new Workload(profile, stored.name().equals("pa-1.4") ? new Snr(15) : Snr.ofEbN0Db(5.5, profile.rate()));
    }

    private static Profile tenfold(Profile profile) {
        OuterCode outer = profile.outerCode() instanceof OuterCode.Ldpc code
                ? new OuterCode.Ldpc(10 * code.checks(), 10 * code.unchecked(), 10 * code.triple())
                : profile.outerCode();
        return Profile.of(
                "tenfold", 10 * profile.sections(), profile.sectionSize(), profile.rate(), profile.allocation(), outer);
    }

    Decoding decode() {
        next = (next + 1) % frames.size();
        return decoder.decode(received.get(next), decoded, check, state -> {});
    }

    float[] encode() {
        next = (next + 1) % frames.size();
        encoder.encode(frames.get(next), codeword);
        return codeword;
    }
}
