package sparc.channel;

import static sparc.internal.util.Checks.invalid;

import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.internal.util.SplitMix64;
import sparc.stream.SampleFrame;

/**
 * A channel model at a noise level, as an operator on frames.
 *
 * <pre>{@code
 * Flux<SampleFrame> received = sent.transform(Channel.awgn().atSnrDb(11).seeded(7));
 * }</pre>
 *
 * <p>A frame's noise depends only on the seed and the frame's index, so a run repeats exactly on any number of threads.
 */
public final class Channel implements Function<Flux<SampleFrame>, Flux<SampleFrame>> {

    private final ChannelModel model;
    private final NoiseLevel level;
    private final long seed;

    private Channel(ChannelModel model, NoiseLevel level, long seed) {
        this.model = model;
        this.level = level;
        this.seed = seed;
    }

    /** The given model at a {@linkplain NoiseLevel#comfortable comfortable} level, with seed 0. */
    public static Channel of(ChannelModel model) {
        return new Channel(model, NoiseLevel.comfortable(), 0);
    }

    /** Additive white Gaussian noise. */
    public static Channel awgn() {
        return of(new Awgn());
    }

    /** The model of this name, in any letter case, among those that the thread's context class loader offers. */
    public static Channel named(String name) {
        Set<String> names = new TreeSet<>();
        for (ChannelModel model : ServiceLoader.load(ChannelModel.class)) {
            if (model.name().equalsIgnoreCase(name)) {
                return of(model);
            }
            names.add(model.name());
        }
        throw invalid("there is no channel model \"%s\"; the names are %s", name, String.join(", ", names));
    }

    /** This channel at another noise level. */
    public Channel at(NoiseLevel newLevel) {
        return new Channel(model, newLevel, seed);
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
        return new Channel(model, level, newSeed);
    }

    /** One frame's passage. */
    public SampleFrame pass(SampleFrame sent) {
        RandomGenerator random = new PortableRandom(SplitMix64.derive(seed, sent.index()));
        return sent.withSamples(model.impair(sent, level.snrFor(sent.profile()), random));
    }

    @Override
    public Flux<SampleFrame> apply(Flux<SampleFrame> frames) {
        return frames.map(this::pass);
    }
}
