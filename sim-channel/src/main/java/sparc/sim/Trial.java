package sparc.sim;

import static sparc.internal.kernel.Kernel.LANES;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.channel.NoiseLevel;
import sparc.internal.amp.Estimator;
import sparc.internal.codec.Codebook;
import sparc.internal.codec.Decoder;
import sparc.internal.codec.Decoding;
import sparc.internal.codec.Encoder;
import sparc.internal.frame.Frame;
import sparc.internal.frame.FrameLayout;
import sparc.internal.kernel.Kernels;
import sparc.internal.util.SplitMix64;
import sparc.profile.Profile;
import sparc.sim.theory.Step;

/** Sends one random frame at a time through the encoder, a channel and the decoder. For one thread. */
final class Trial {

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final int DATA_SEED = 0;
    private static final int NOISE_SEED = 1;

    private final Profile profile;
    private final Snr snr;
    private final Channel channel;
    private final long dataSeed;
    private final long noiseSeed;
    private final FrameLayout layout;
    private final Encoder encoder;
    private final Decoder decoder;
    private final @Nullable OtherUsers others;
    private final double[] powers;
    private final float[] codeword;
    private final byte[] decoded;

    Trial(Profile profile, Channel channel, Snr snr, long seed) {
        this.profile = profile;
        this.snr = snr;
        this.channel = channel.at(NoiseLevel.of(snr));
        noiseSeed = SplitMix64.derive(seed, NOISE_SEED);
        dataSeed = SplitMix64.derive(seed, DATA_SEED);
        layout = new FrameLayout(profile.informationBits());
        Codebook codebook = Codebook.of(profile);
        encoder = new Encoder(codebook, Kernels.best());
        others = profile.sharedChannel().map(OtherUsers::new).orElse(null);
        decoder = others == null ? new Decoder(codebook, Kernels.best()) : others.ownDecoder();
        powers = profile.powers();
        codeword = new float[profile.samples()];
        decoded = new byte[layout.informationBytes()];
    }

    ErrorCounts count(int index) {
        return run(index, state -> {});
    }

    /** The decoder's true error after each iteration. The sent symbols are looked at here, never by the decoder. */
    List<Step> trace(int index) {
        List<Step> steps = new ArrayList<>();
        run(index, state -> steps.add(measure(state)));
        return steps;
    }

    private Step measure(Estimator state) {
        int perBlock = profile.sections() / profile.coupling().columnBlocks();
        double[] errors = new double[profile.sections()];
        for (int section = 0; section < errors.length; section++) {
            double right = state.weights(section / LANES).get(LANES * encoder.symbol(section) + section % LANES);
            // ‖w − β‖² = ‖w‖² − 2·w·β + ‖β‖², over the section's power.
            errors[section] = Math.max(0, 2 - state.doubt(section) - 2 * right / Math.sqrt(powers[section]));
        }
        return Step.of(state.residualVariance(), powers, errors, perBlock);
    }

    private ErrorCounts run(int index, Consumer<Estimator> observer) {
        // A code too small for a frame is measured on bare bits, and its decoder runs until it stalls.
        boolean framed = profile.payloadBytes() >= FrameLayout.LEAST_PAYLOAD;
        long seed = SplitMix64.derive(dataSeed, index);
        byte[] sent = framed
                ? randomFrame(layout, profile, others == null ? seed : others.ownSeed(seed))
                : randomBits(seed, profile.informationBits());
        encoder.encode(sent, codeword);
        if (others != null) {
            others.superpose(codeword, seed);
        }
        float[] received = channel.seeded(SplitMix64.derive(noiseSeed, index)).pass(codeword, profile, 0);

        long start = THREADS.getCurrentThreadCpuTime();
        Decoding decoding = others != null
                ? others.decode(received, decoded)
                : decoder.decode(received, decoded, word -> framed && layout.isIntact(word), observer);
        long nanos = THREADS.getCurrentThreadCpuTime() - start;

        int bitErrors = 0;
        for (int i = 0; i < sent.length; i++) {
            bitErrors += Integer.bitCount(Byte.toUnsignedInt((byte) (sent[i] ^ decoded[i])));
        }
        int sectionErrors = 0;
        for (int section = 0; section < profile.sections(); section++) {
            sectionErrors += encoder.symbol(section) == decoder.symbol(section) ? 0 : 1;
        }
        // Bits past a frame's last whole byte carry nothing, so they cannot spoil it.
        int used = framed ? profile.informationBits() / Byte.SIZE : sent.length;
        int wrong = Arrays.equals(sent, 0, used, decoded, 0, used) ? 0 : 1;
        return new ErrorCounts(
                profile,
                snr,
                1,
                wrong,
                framed && layout.isIntact(decoded) ? wrong : 0,
                bitErrors,
                sectionErrors,
                decoding.iterations(),
                nanos);
    }

    static byte[] randomFrame(FrameLayout layout, Profile profile, long seed) {
        return layout.write(new Frame(0, randomBits(seed, Byte.SIZE * profile.payloadBytes()), null));
    }

    private static byte[] randomBits(long seed, int count) {
        SplitMix64 random = new SplitMix64(seed);
        byte[] bytes = new byte[(count + Byte.SIZE - 1) / Byte.SIZE];
        for (int i = 0; i < bytes.length; i++) {
            int unused = Math.max(0, Byte.SIZE * (i + 1) - count);
            bytes[i] = (byte) (random.nextLong() << unused);
        }
        return bytes;
    }
}
