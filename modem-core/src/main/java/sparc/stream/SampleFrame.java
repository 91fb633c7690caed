package sparc.stream;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparc.Refinement;
import sparc.profile.Profile;

/**
 * One codeword, as sent or as received. The signal in it has power 1, or on a shared channel, its users' shares of that.
 *
 * @param index its place in the transmission, from 0; a frame that is sent again keeps it
 * @param samples NaN where one was lost; the array is shared, not copied, so no stage may change it
 * @param refinement present if the samples rest on estimates that a partly decoded codeword could improve
 */
@SuppressWarnings("ArrayRecordComponent")
public record SampleFrame(Profile profile, long index, float[] samples, Optional<Refinement> refinement) {
    /** Samples that are as good as they will get. */
    public SampleFrame(Profile profile, long index, float[] samples) {
        this(profile, index, samples, Optional.empty());
    }

    public SampleFrame {
        requireRange("a frame's index", index, 0, Long.MAX_VALUE);
        require(
                samples.length == profile.samples(),
                "a frame of %s has %d samples, not %d",
                profile.name(),
                profile.samples(),
                samples.length);
    }

    /** A frame of which nothing has arrived. */
    public static SampleFrame lost(Profile profile, long index) {
        float[] samples = new float[profile.samples()];
        Arrays.fill(samples, Float.NaN);
        return new SampleFrame(profile, index, samples);
    }

    /** The same frame after a channel. */
    public SampleFrame withSamples(float[] newSamples) {
        return new SampleFrame(profile, index, newSamples);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SampleFrame frame
                && index == frame.index
                && profile.equals(frame.profile)
                && Arrays.equals(samples, frame.samples);
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(index) + Arrays.hashCode(samples);
    }

    @Override
    public String toString() {
        return "frame " + index + " of " + profile.name();
    }
}
