package sparc.sim.source;

/**
 * What a lossy code did to a source of variance 1.
 *
 * @param rate in bits per sample, counting all that was stored
 * @param meanSquaredError over all samples
 * @param standardError of that, from the spread between stretches of the source
 * @param bound the least that any code of this rate could have on a Gaussian source
 */
public record Distortion(double rate, long samples, double meanSquaredError, double standardError, double bound) {}
