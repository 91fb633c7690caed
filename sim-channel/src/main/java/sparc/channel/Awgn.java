package sparc.channel;

import java.util.random.RandomGenerator;
import sparc.Snr;
import sparc.stream.SampleFrame;

/** Additive white Gaussian noise. */
public final class Awgn implements ChannelModel {

    /** Public for {@link java.util.ServiceLoader}; see {@link Channel#awgn}. */
    public Awgn() {}

    @Override
    public String name() {
        return "awgn";
    }

    @Override
    public float[] impair(SampleFrame sent, Snr snr, RandomGenerator random) {
        double deviation = Math.sqrt(snr.noiseVariance());
        float[] samples = sent.samples().clone();
        for (int i = 0; i < samples.length; i++) {
            samples[i] += (float) (deviation * random.nextGaussian());
        }
        return samples;
    }
}
