package sparc.sim;

import static java.util.Objects.requireNonNull;
import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.List;
import java.util.function.BiFunction;
import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.internal.util.OrderedParallel;
import sparc.internal.util.SplitMix64;
import sparc.profile.Profile;
import sparc.sim.theory.Step;

/**
 * Measures a profile's error rates.
 *
 * <pre>{@code
 * ErrorCounts counts = Simulation.of(profile).frames(1000).run(Snr.ofDb(11));
 * }</pre>
 *
 * <p>A frame's data and noise depend only on the seed, the SNR and its index, and frames are counted in order. So the
 * counts are the same on any number of threads.
 */
public final class Simulation {

    private final Profile profile;
    private final Channel channel;
    private final int frames;
    private final int frameErrors;
    private final long seed;
    private final int threads;

    private Simulation(Profile profile, Channel channel, int frames, int frameErrors, long seed, int threads) {
        this.profile = profile;
        this.channel = channel;
        this.frames = frames;
        this.frameErrors = frameErrors;
        this.seed = seed;
        this.threads = threads;
    }

    /**
     * 1000 frames a point over Gaussian noise, with seed 0, on every processor. For one user of a shared channel, all
     * users transmit, that one's errors are counted, and an SNR is the total power over the noise.
     */
    public static Simulation of(Profile profile) {
        require(profile.streams() == 1, "simulate the users of a shared channel one at a time");
        return new Simulation(profile, Channel.awgn(), 1000, Integer.MAX_VALUE, 0, OrderedParallel.defaultThreads());
    }

    /** Uses this channel's model and fading. Its noise level and seed are the simulation's, and each frame starts it afresh. */
    public Simulation over(Channel newChannel) {
        return new Simulation(profile, newChannel, frames, frameErrors, seed, threads);
    }

    /** Stops a point after this many frames. */
    public Simulation frames(int limit) {
        requireRange("frames", limit, 1, Integer.MAX_VALUE);
        return new Simulation(profile, channel, limit, frameErrors, seed, threads);
    }

    /** Stops a point sooner, at this many frame errors. */
    public Simulation frameErrors(int limit) {
        requireRange("frame errors", limit, 1, Integer.MAX_VALUE);
        return new Simulation(profile, channel, frames, limit, seed, threads);
    }

    /** Draws other data and noise. */
    public Simulation seeded(long newSeed) {
        return new Simulation(profile, channel, frames, frameErrors, newSeed, threads);
    }

    /** Runs on this many threads. */
    public Simulation threads(int count) {
        requireRange("threads", count, 1, OrderedParallel.MAX_THREADS);
        return new Simulation(profile, channel, frames, frameErrors, seed, count);
    }

    /** The running totals after each frame. */
    public Flux<ErrorCounts> progress(Snr snr) {
        return trials(snr, Trial::count)
                .scan(ErrorCounts::plus)
                .takeUntil(counts -> counts.frameErrors() >= frameErrors);
    }

    /**
     * The decoder's mean progress after each iteration, to set beside state evolution. It takes the full number of
     * frames, and blocks. A frame that has ended keeps its last values.
     */
    public List<Step> trace(Snr snr) {
        require(profile.sharedChannel().isEmpty(), "a shared channel has no trace");
        return requireNonNull(trials(snr, Trial::trace)
                        .collect(MeanTrace::new, MeanTrace::add)
                        .block())
                .steps();
    }

    private <T> Flux<T> trials(Snr snr, BiFunction<Trial, Integer, T> run) {
        // In thousandths of a decibel, so that 5.3 typed and 5.3 reached by steps are the same point.
        long pointSeed = SplitMix64.derive(seed, Math.round(1000 * snr.db()));
        return OrderedParallel.map(Flux.range(0, frames), threads, () -> {
            Trial trial = new Trial(profile, channel, snr, pointSeed);
            return index -> run.apply(trial, index);
        });
    }

    /** Runs one point to its end, blocking. */
    public ErrorCounts run(Snr snr) {
        return requireNonNull(progress(snr).blockLast());
    }
}
