package sparc.stream;

import java.util.List;

/**
 * What the receiver made of one frame.
 *
 * @param frame the samples behind it
 * @param verified whether its CRC held; if not, none of it is passed on
 * @param bytes the user's bytes in it
 * @param trace one entry for each iteration
 * @param noiseVariance the decoder's own estimate of σ², which is rough for a failed frame, and NaN for a lost one
 */
public record FrameReport(
        SampleFrame frame,
        boolean verified,
        int bytes,
        List<Iteration> trace,
        double noiseVariance,
        int erasedSamples) {

    public FrameReport {
        trace = List.copyOf(trace);
    }

    /** How many iterations it took. */
    public int iterations() {
        return trace.size();
    }
}
