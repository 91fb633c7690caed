package sparc.channel;

import java.util.random.RandomGenerator;
import sparc.Snr;
import sparc.stream.SampleFrame;

/**
 * One kind of channel. To make a model available by name, list its class in {@code
 * META-INF/services/sparc.channel.ChannelModel}.
 */
public interface ChannelModel {

    /** The name that selects this model, such as {@code awgn}. */
    String name();

    /**
     * The samples that arrive, in a new array, with NaN for any that are lost. It may be called from several threads.
     *
     * @param random this frame's own generator; a model that draws from nothing else is reproducible
     */
    float[] impair(SampleFrame sent, Snr snr, RandomGenerator random);
}
