package sparc.channel;

import static sparc.internal.util.Checks.requireRange;

import java.util.random.RandomGenerator;
import sparc.internal.util.SplitMix64;
import sparc.stream.SampleFrame;

/**
 * The dirt of a dirty-paper channel: Gaussian samples that add to each frame, and that its sender may look at first. Noise
 * comes from a {@link Channel} after it.
 *
 * <pre>{@code
 * frames.map(frame -> code.precode(frame, dirt.during(frame))).map(dirt::addTo).transform(channel).map(code::strip)
 * }</pre>
 *
 * @param power over the sender's
 * @param seed with a frame's index, all that its interference depends on
 */
public record Interference(double power, long seed) {
    /** Checks the range. */
    public Interference {
        requireRange("the interference's power", power, 0, 1e6);
    }

    /** What a frame will meet. */
    public float[] during(SampleFrame frame) {
        return during(frame.index(), frame.samples().length);
    }

    /** The same for any block with this index. */
    public float[] during(long index, int samples) {
        RandomGenerator random = new PortableRandom(SplitMix64.derive(seed, index));
        float[] dirt = new float[samples];
        for (int i = 0; i < samples; i++) {
            dirt[i] = (float) (Math.sqrt(power) * random.nextGaussian());
        }
        return dirt;
    }

    /** The frame after it has met that. */
    public SampleFrame addTo(SampleFrame frame) {
        return frame.withSamples(addTo(frame.index(), frame.samples()));
    }

    /** The same for any block with this index. */
    public float[] addTo(long index, float[] block) {
        float[] sum = during(index, block.length);
        for (int i = 0; i < sum.length; i++) {
            sum[i] += block[i];
        }
        return sum;
    }
}
