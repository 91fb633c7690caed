package sparc.channel;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.requireRange;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongFunction;
import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.internal.util.SplitMix64;
import sparc.profile.Profile;
import sparc.stream.SampleFrame;

/**
 * A channel model at a noise level, as an operator on frames.
 *
 * <pre>{@code
 * Flux<SampleFrame> received = sent.transform(Channel.awgn().atSnrDb(11).seeded(7));
 * }</pre>
 *
 * <p>Noise depends only on the seed and on how many samples went before, so a run repeats exactly on any number of threads.
 */
public final class Channel implements Function<Flux<SampleFrame>, Flux<SampleFrame>> {

    private static final long STEADY = 0;
    private static final int FADING_SEED = -1;

    /** Odd and without pattern, so that nearby seeds never meet at any position. */
    private static final long SEED_STRIDE = 0xD1B54A32D192ED03L;

    private final ChannelModel model;
    private final NoiseLevel level;
    private final long fadingBlock;
    private final long seed;

    private Channel(ChannelModel model, NoiseLevel level, long fadingBlock, long seed) {
        this.model = model;
        this.level = level;
        this.fadingBlock = fadingBlock;
        this.seed = seed;
    }

    /** The given model at a {@linkplain NoiseLevel#comfortable comfortable} level, with seed 0. */
    public static Channel of(ChannelModel model) {
        return new Channel(model, NoiseLevel.comfortable(), STEADY, 0);
    }

    /** Additive white Gaussian noise. */
    public static Channel awgn() {
        return of(new Awgn());
    }

    /** The model of this name, in any letter case: {@code awgn}, or one that the thread's context class loader offers. */
    public static Channel named(String name) {
        if (name.equalsIgnoreCase(Awgn.NAME)) {
            return awgn();
        }
        Set<String> names = new TreeSet<>(Set.of(Awgn.NAME));
        for (ChannelModel model : ServiceLoader.load(ChannelModel.class)) {
            if (model.name().equalsIgnoreCase(name)) {
                return of(model);
            }
            names.add(model.name());
        }
        throw invalid("there is no channel model \"%s\"; the names are %s", name, String.join(", ", names));
    }

    /** The name of its model. */
    public String modelName() {
        return model.name();
    }

    /** The samples in a block of its fading, if it fades. */
    public OptionalLong fadingBlock() {
        return fadingBlock == STEADY ? OptionalLong.empty() : OptionalLong.of(fadingBlock);
    }

    /** This channel at another noise level. */
    public Channel at(NoiseLevel newLevel) {
        return new Channel(model, newLevel, fadingBlock, seed);
    }

    /** This channel at an SNR per real sample. */
    public Channel atSnrDb(double db) {
        return at(NoiseLevel.of(Snr.ofDb(db)));
    }

    /** This channel at an energy per information bit. */
    public Channel atEbN0Db(double db) {
        return at(NoiseLevel.ebN0Db(db));
    }

    /** This channel with other random numbers. */
    public Channel seeded(long newSeed) {
        return new Channel(model, level, fadingBlock, newSeed);
    }

    /**
     * Adds Rayleigh block fading: the power gain is drawn anew for each block of this many samples, and the noise level
     * becomes the mean. The samples come out as from an ideal gain control, with the signal at power 1 and the noise
     * raised by the fade.
     */
    public Channel withFading(long blockSamples) {
        requireRange("the samples in a fading block", blockSamples, 1, 1L << 60);
        return new Channel(model, level, blockSamples, seed);
    }

    /** What arrives for a run of a profile's samples, when the channel has carried {@code position} before them. */
    public float[] pass(float[] sent, Profile profile, long position) {
        return pass(sent, position, start -> level.snrFor(profile, start));
    }

    /** What arrives for any samples of power 1, at the given SNR in place of this channel's level. */
    public float[] passAt(float[] sent, Snr snr) {
        return pass(sent, 0, start -> snr);
    }

    private float[] pass(float[] sent, long position, LongFunction<Snr> snrAt) {
        float[] received = new float[sent.length];
        for (int from = 0, to; from < sent.length; from = to) {
            long start = position + from;
            to = fadingBlock == STEADY
                    ? sent.length
                    : (int) Math.min(sent.length, from + fadingBlock - start % fadingBlock);
            float[] run = Arrays.copyOfRange(sent, from, to);
            Snr snr = new Snr(snrAt.apply(start).linear() * gain(start));
            model.impair(run, start, snr, new PortableRandom(seed + start * SEED_STRIDE));
            System.arraycopy(run, 0, received, from, run.length);
        }
        return received;
    }

    /** Exponential, with mean 1. */
    private double gain(long position) {
        if (fadingBlock == STEADY) {
            return 1;
        }
        long draw = SplitMix64.derive(SplitMix64.derive(seed, FADING_SEED), position / fadingBlock);
        return -StrictMath.log(((draw >>> 12) + 0.5) * 0x1p-52);
    }

    @Override
    public Flux<SampleFrame> apply(Flux<SampleFrame> frames) {
        return Flux.defer(() -> {
            AtomicLong carried = new AtomicLong();
            return frames.map(frame -> frame.withSamples(
                    pass(frame.samples(), frame.profile(), carried.getAndAdd(frame.samples().length))));
        });
    }
}
