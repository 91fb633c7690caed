package sparc.radio;

import sparc.profile.Profile;

/**
 * Where a frame lies in a stream of samples.
 *
 * @param index its number among the stream's frames
 * @param firstSample where its first symbol peaks
 * @param carrierOffset as a share of the symbol rate, which is 0 at the sender
 * @param clockOffset how much faster the receiver's clock runs, as a share
 */
public record Burst(
        Profile profile, long index, long firstSample, long samples, double carrierOffset, double clockOffset) {}
