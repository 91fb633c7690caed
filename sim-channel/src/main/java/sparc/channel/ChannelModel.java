package sparc.channel;

import java.util.random.RandomGenerator;
import sparc.Snr;

/**
 * One kind of channel. To make a model available by name, list its class in {@code
 * META-INF/services/sparc.channel.ChannelModel}.
 */
public interface ChannelModel {

    /** The name that selects this model, such as {@code awgn}. */
    String name();

    /**
     * Changes a run of samples, in place, into what arrives; NaN is a lost sample. The run is a frame or part of one.
     * It may be called from several threads.
     *
     * @param position how many samples the channel has carried before these
     * @param random this run's own generator; a model that draws from nothing else is reproducible
     */
    void impair(float[] samples, long position, Snr snr, RandomGenerator random);
}
