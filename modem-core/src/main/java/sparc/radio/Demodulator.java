package sparc.radio;

import static sparc.internal.util.Checks.require;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.internal.radio.BurstReceiver;
import sparc.internal.radio.Synchroniser;
import sparc.profile.Profile;
import sparc.stream.SampleFrame;

/**
 * Finds frames in a stream of IQ samples, at any gain, phase and delay, with the carrier up to 3% of the symbol rate off
 * and the clock up to 200 ppm. Each frame names its profile, and offers the receiver a {@link sparc.Refinement}.
 *
 * <pre>{@code
 * Flux<ByteBuffer> bytes = samples.transform(Demodulator.of(Waveform.baseband(4))).transform(Receiver.create());
 * }</pre>
 *
 * <p>If all the frames that it found were of a profile that it lacks, it ends with an {@link IllegalArgumentException}.
 */
public final class Demodulator implements Function<Flux<float[]>, Flux<SampleFrame>> {
    private final Waveform waveform;
    private final List<Profile> profiles;
    private final Consumer<Burst> listener;

    private Demodulator(Waveform waveform, List<Profile> profiles, Consumer<Burst> listener) {
        this.waveform = waveform;
        this.profiles = profiles;
        this.listener = listener;
    }

    /** One that knows the built-in profiles, and those for any rate with up to four decimals. */
    public static Demodulator of(Waveform waveform) {
        return new Demodulator(waveform, List.of(), burst -> {});
    }

    /** One that knows this profile too, and prefers it to a built-in one with the same codewords. */
    public Demodulator knowing(Profile profile) {
        return new Demodulator(
                waveform, Stream.concat(profiles.stream(), Stream.of(profile)).toList(), listener);
    }

    /** Also tells the listener where each frame was found, before it is decoded. */
    public Demodulator onBurst(Consumer<? super Burst> another) {
        return new Demodulator(waveform, profiles, listener.andThen(another));
    }

    @Override
    public Flux<SampleFrame> apply(Flux<float[]> blocks) {
        return Flux.defer(() -> {
            Synchroniser synchroniser = new Synchroniser(waveform.samplesPerSymbol(), waveform.carrier(), profiles);
            return blocks.concatMapIterable(synchroniser::add, 1)
                    .concatWith(Flux.defer(() -> Flux.fromIterable(synchroniser.finish())))
                    .index(this::toFrame)
                    .switchIfEmpty(Mono.fromRunnable(() -> require(
                            synchroniser.unknownProfiles() == 0,
                            "the signal holds %d frames of a profile that is not built in; give the sender's profile",
                            synchroniser.unknownProfiles())));
        });
    }

    private SampleFrame toFrame(long index, BurstReceiver burst) {
        Profile profile = burst.layout().profile();
        listener.accept(new Burst(
                profile,
                index,
                Math.round(burst.time() * waveform.samplesPerSymbol()),
                Math.round(burst.layout().symbols() * waveform.samplesPerSymbol()),
                burst.carrierOffset(),
                burst.clockOffset()));
        return new SampleFrame(profile, index, burst.samples(), Optional.of(burst));
    }
}
