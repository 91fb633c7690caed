package sparc.channel;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import sparc.internal.dsp.Oscillator;
import sparc.internal.dsp.Pulse;
import sparc.internal.dsp.Resampler;
import sparc.internal.dsp.Signal;

/**
 * The way from one radio's samples to another's. It always adds an unknown delay and phase. Whatever order they are given
 * in, clipping comes first, then echoes and the clock, the carrier, noise, gain and DC.
 *
 * @param impairments what else it does
 */
public record RadioPath(List<Impairment> impairments) {
    /** The longest delay, in symbols. */
    private static final int QUIET = 100;

    /** Keeps a copy of the list. */
    public RadioPath {
        impairments = List.copyOf(impairments);
        requireRange("the number of impairments", impairments.size(), 0, 64);
    }

    /**
     * What arrives for a whole transmission of power 1, which has two samples a symbol or more. Both have I and Q in
     * turn.
     *
     * @param noise adds noise to real samples of power 1, as {@link Channel#passAt} does
     */
    public float[] pass(float[] sent, double samplesPerSymbol, long seed, UnaryOperator<float[]> noise) {
        requireRange("the samples per symbol on a radio path", samplesPerSymbol, 2, 1024);
        require(sent.length % 2 == 0, "IQ samples come in pairs, and there are %d values", sent.length);
        RandomGenerator random = new PortableRandom(seed);
        float[] samples = propagate(clip(sent), samplesPerSymbol, random);
        turn(samples, samplesPerSymbol, random);
        // I and Q each have power one half.
        amplify(samples, Math.sqrt(2), 0, 0);
        samples = noise.apply(samples);
        double gainDb = sum(
                Impairment.Gain.class,
                gain -> gain.lowestDb() + random.nextDouble() * (gain.highestDb() - gain.lowestDb()));
        amplify(
                samples,
                amplitude(gainDb) / Math.sqrt(2),
                sum(Impairment.DcOffset.class, dc -> amplitude(dc.db())),
                2 * Math.PI * random.nextDouble());
        return samples;
    }

    private float[] clip(float[] sent) {
        double limit = all(Impairment.Clipping.class)
                .mapToDouble(clipping -> amplitude(clipping.db()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        float[] clipped = sent.clone();
        for (int i = 0; i < sent.length; i += 2) {
            double size = Math.sqrt(sent[i] * sent[i] + sent[i + 1] * sent[i + 1]);
            if (size > limit) {
                clipped[i] *= (float) (limit / size);
                clipped[i + 1] *= (float) (limit / size);
            }
        }
        return clipped;
    }

    /** Each path reads the signal at the receiver's times, less its own delay. */
    private float[] propagate(float[] sent, double samplesPerSymbol, RandomGenerator random) {
        double step = 1 / (1 + sum(Impairment.ClockOffset.class, clock -> 1e-6 * clock.ppm() * signed(random)));
        double lead = (QUIET / 2.0 + QUIET / 2.0 * random.nextDouble()) * samplesPerSymbol;
        int length = (int) ((sent.length / 2.0 + lead) / step);
        double norm = Math.sqrt(1 + sum(Impairment.Echo.class, echo -> amplitude(2 * echo.db())));
        float[] received = new float[2 * length];
        for (Impairment.Echo path : Stream.concat(Stream.of(new Impairment.Echo(0, 0)), all(Impairment.Echo.class))
                .toList()) {
            Resampler resampler = new Resampler(Pulse.INTERPOLATOR, -lead - path.delay() * samplesPerSymbol, step);
            for (int i = 0; i < sent.length; i += 2) {
                resampler.input.append(sent[i], sent[i + 1]);
            }
            Signal copy = new Signal(0);
            resampler.flush((int) (QUIET * samplesPerSymbol), copy);
            Oscillator phase = new Oscillator(random.nextDouble(), 0);
            double gain = amplitude(path.db()) / norm;
            for (int i = 0; i < length; i++) {
                received[2 * i] += (float) (gain * (copy.re(i) * phase.re() - copy.im(i) * phase.im()));
                received[2 * i + 1] += (float) (gain * (copy.re(i) * phase.im() + copy.im(i) * phase.re()));
            }
        }
        return received;
    }

    private void turn(float[] samples, double samplesPerSymbol, RandomGenerator random) {
        double step = 2
                * Math.PI
                * sum(Impairment.CarrierOffset.class, offset -> offset.limit() * signed(random))
                / samplesPerSymbol;
        double jitter = Math.toRadians(Math.sqrt(
                sum(Impairment.PhaseNoise.class, noise -> noise.degrees() * noise.degrees()) / samplesPerSymbol));
        double angle = 0;
        for (int i = 0; i < samples.length; i += 2) {
            angle += step + (jitter > 0 ? jitter * random.nextGaussian() : 0);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            float re = samples[i];
            samples[i] = (float) (re * cos - samples[i + 1] * sin);
            samples[i + 1] = (float) (re * sin + samples[i + 1] * cos);
        }
    }

    private static void amplify(float[] samples, double gain, double dc, double dcAngle) {
        double[] offsets = {dc * Math.cos(dcAngle), dc * Math.sin(dcAngle)};
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (gain * samples[i] + offsets[i % 2]);
        }
    }

    private <T extends Impairment> Stream<T> all(Class<T> kind) {
        return impairments.stream().filter(kind::isInstance).map(kind::cast);
    }

    private <T extends Impairment> double sum(Class<T> kind, ToDoubleFunction<T> value) {
        return all(kind).mapToDouble(value).sum();
    }

    private static double signed(RandomGenerator random) {
        return 2 * random.nextDouble() - 1;
    }

    private static double amplitude(double db) {
        return StrictMath.pow(10, db / 20);
    }
}
