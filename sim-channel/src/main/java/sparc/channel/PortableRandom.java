package sparc.channel;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Random numbers that are the same on every JDK, which those of the JDK's own Gaussian sampler are not promised to be. */
final class PortableRandom implements RandomGenerator {

    private final UniformRandomProvider uniform;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    PortableRandom(long seed) {
        uniform = RandomSource.XO_SHI_RO_256_PP.create(seed);
        gaussian = ZigguratSampler.NormalizedGaussian.of(uniform);
    }

    @Override
    public long nextLong() {
        return uniform.nextLong();
    }

    @Override
    public double nextGaussian() {
        return gaussian.sample();
    }
}
