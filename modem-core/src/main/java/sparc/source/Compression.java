package sparc.source;

/**
 * How a compression went. Each of I and Q, and each channel, counts as samples of its own.
 *
 * @param bytes of the whole file
 * @param variance σ², about each channel's own mean
 * @param distortion the mean squared error of the reconstruction; NaN if that depends on side information
 */
public record Compression(long samples, long bytes, double variance, double distortion) {
    /** The file's bits per sample. */
    public double rate() {
        return (double) Byte.SIZE * bytes / samples;
    }

    /** σ²·2^(−2R), which no code beats on independent Gaussian samples. Other signals can do better. */
    public double bound() {
        return variance * Quantiser.bound(rate());
    }
}
