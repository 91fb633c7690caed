package sparc.radio;

import java.util.function.Consumer;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.internal.radio.BurstLayout;
import sparc.internal.radio.ProfileCodes;
import sparc.internal.radio.Shaper;
import sparc.stream.SampleFrame;

/**
 * Turns frames into a gapless stream of IQ samples of power 1, one block for each frame and one for the end.
 *
 * <pre>{@code
 * Flux<float[]> samples = bytes.transform(Transmitter.of(profile)).transform(Modulator.of(Waveform.baseband(4)));
 * }</pre>
 */
public final class Modulator implements Function<Flux<SampleFrame>, Flux<float[]>> {
    private final Waveform waveform;
    private final Consumer<Burst> listener;

    private Modulator(Waveform waveform, Consumer<Burst> listener) {
        this.waveform = waveform;
        this.listener = listener;
    }

    /** A modulator for the given waveform. */
    public static Modulator of(Waveform waveform) {
        return new Modulator(waveform, burst -> {});
    }

    /** Also tells the listener where each frame goes. */
    public Modulator onBurst(Consumer<? super Burst> another) {
        return new Modulator(waveform, listener.andThen(another));
    }

    @Override
    public Flux<float[]> apply(Flux<SampleFrame> frames) {
        return Flux.defer(() -> {
            Shaper shaper = new Shaper(waveform.samplesPerSymbol(), waveform.carrier());
            return frames.map(frame -> {
                        long first = shaper.position();
                        float[] samples = shaper.add(
                                new BurstLayout(frame.profile(), ProfileCodes.of(frame.profile())), frame.samples());
                        listener.accept(
                                new Burst(frame.profile(), frame.index(), first, shaper.position() - first, 0, 0));
                        return samples;
                    })
                    .concatWith(Mono.fromSupplier(shaper::finish));
        });
    }
}
