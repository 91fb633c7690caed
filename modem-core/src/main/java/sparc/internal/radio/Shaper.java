package sparc.internal.radio;

import sparc.internal.dsp.Oscillator;
import sparc.internal.dsp.Phasors;
import sparc.internal.dsp.Pulse;
import sparc.internal.dsp.Resampler;
import sparc.internal.dsp.Signal;

/** Turns frames into one gapless stream of IQ samples of power 1. For one thread. */
public final class Shaper {
    /** Symbols of silence at the end, which bring the last frame out of a receiver's filters. */
    private static final int TAIL = 64;

    private final double samplesPerSymbol;
    private final Resampler resampler;
    private final Oscillator carrier;
    private final Signal shaped = new Signal(0);
    private final Signal mixed = new Signal(0);

    /** The carrier is in cycles per sample. */
    public Shaper(double samplesPerSymbol, double frequency) {
        this.samplesPerSymbol = samplesPerSymbol;
        resampler = new Resampler(Pulse.rootRaisedCosine(1), -Pulse.HALF_SPAN, 1 / samplesPerSymbol);
        carrier = new Oscillator(0, frequency);
    }

    /** The sample at which the next burst's first symbol will peak. */
    public long position() {
        return Math.round((resampler.input.end() + Pulse.HALF_SPAN) * samplesPerSymbol);
    }

    /** As many more samples as this frame settles. A lost sample goes out as zero. */
    public float[] add(BurstLayout layout, float[] samples) {
        Phasors symbols = layout.fill(samples, 1);
        for (int i = 0; i < symbols.length(); i++) {
            resampler.input.append(
                    Double.isFinite(symbols.re[i]) ? symbols.re[i] : 0,
                    Double.isFinite(symbols.im[i]) ? symbols.im[i] : 0);
        }
        resampler.drainTo(shaped);
        return take();
    }

    public float[] finish() {
        resampler.flush(TAIL, shaped);
        return take();
    }

    private float[] take() {
        long from = mixed.end();
        for (long i = from; i < shaped.end(); i++) {
            carrier.mix(shaped.re(i), shaped.im(i), mixed);
        }
        float[] samples = mixed.interleaved(from, mixed.end());
        shaped.restartAt(shaped.end());
        mixed.restartAt(mixed.end());
        return samples;
    }
}
