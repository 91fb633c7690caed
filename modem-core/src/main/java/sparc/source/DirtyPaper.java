package sparc.source;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.stream.IntStream;
import sparc.internal.quantise.BeamSearch;
import sparc.internal.quantise.CodewordFinder;
import sparc.internal.quantise.Gains;
import sparc.internal.quantise.HadamardSections;
import sparc.profile.Profile;
import sparc.stream.SampleFrame;

/**
 * Sends ordinary frames through interference that the sender knows and the receiver does not, at power 1.
 *
 * <p>This is a binned SPARC whose bins vary by section in the plainest way. In the first sections a bin is the whole
 * section: they carry nothing, and quantise the interference. The sender transmits the difference between that codeword
 * and the interference, so the codeword is what arrives. In the other sections, which are the profile's own, a bin is one
 * column. The receiver finds the first codeword by AMP and takes it away, and is left with a frame in plain noise. For one
 * thread.
 */
public final class DirtyPaper {
    /** At 20 dB it leaves a frame 10.6 dB over the noise, which suits {@code r1.5}. */
    public static final double USUAL_SHARE = 0.115;

    private static final int COLUMNS = 1024;
    private static final long SEED = 3;
    /** Slightly less than the search achieves, so that the mean power stays under 1. */
    private static final double EFFICIENCY = 0.745;

    private final Profile profile;
    private final double amplitude;
    private final float[] gains;
    private final HadamardSections dictionary;
    private final BeamSearch search;
    private final CodewordFinder finder;

    private DirtyPaper(Profile profile, double interference, double share) {
        this.profile = profile;
        amplitude = Math.sqrt(share);
        double step = Gains.share(COLUMNS, profile.samples(), EFFICIENCY);
        int sections =
                Math.max(1, (int) Math.ceil(StrictMath.log((1 - share) / interference) / StrictMath.log1p(-step)));
        requireRange("the sections that quantise the interference", sections, 1, 1 << 14);
        gains = Gains.scaled(Gains.geometric(sections, step), Math.sqrt(interference));
        dictionary = new HadamardSections(sections, COLUMNS, profile.samples(), false, SEED);
        search = new BeamSearch(dictionary, gains, 1, true);
        finder = new CodewordFinder(
                dictionary,
                gains,
                IntStream.generate(() -> COLUMNS).limit(sections).toArray());
    }

    /**
     * Both ends must be given the same.
     *
     * @param interference its power, over the sender's
     * @param share the part of the sender's power that carries the frame. The rest shapes the interference; with too little
     *     of that, the receiver cannot find its codeword.
     */
    public static DirtyPaper of(Profile profile, double interference, double share) {
        require(profile.sharedChannel().isEmpty(), "a shared channel takes no dirty-paper coding");
        requireRange("the interference's power", interference, 0.01, 100);
        requireRange("the frame's share of the power", share, 0.001, 0.999);
        return new DirtyPaper(profile, interference, share);
    }

    /** What to transmit for a frame, given the interference that it will meet. */
    public SampleFrame precode(SampleFrame frame, float[] interference) {
        Blocks.require(frame.samples(), profile.samples());
        Blocks.require(interference, profile.samples());
        float[] shaping =
                Blocks.mix(1, dictionary.codeword(search.nearest(interference, gains.length), gains), -1, interference);
        return frame.withSamples(Blocks.mix(1, shaping, amplitude, frame.samples()));
    }

    /** A received frame without the interference, at power 1, for an ordinary receiver. */
    public SampleFrame strip(SampleFrame received) {
        require(received.samples().length == profile.samples(), "this code is for frames of %s", profile.name());
        float[] shaped = dictionary.codeword(finder.find(received.samples(), new int[gains.length]), gains);
        return received.withSamples(Blocks.mix(1 / amplitude, received.samples(), -1 / amplitude, shaped));
    }
}
