package sparc.channel;

import java.util.random.RandomGenerator;
import sparc.Snr;

/** Additive white Gaussian noise. */
public final class Awgn implements ChannelModel {

    /** Public for {@link java.util.ServiceLoader}; see {@link Channel#awgn}. */
    public Awgn() {}

    @Override
    public String name() {
        return "awgn";
    }

    @Override
    public void impair(float[] samples, long position, Snr snr, RandomGenerator random) {
        double deviation = Math.sqrt(snr.noiseVariance());

        for (int i = 0; i < samples.length; i++) {
            samples[i] += (float) (deviation * random.nextGaussian());
        }
    }
}
