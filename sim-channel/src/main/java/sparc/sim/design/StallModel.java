package sparc.sim.design;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import sparc.profile.PowerAllocation;
import sparc.sim.internal.SectionMmse;

/**
 * Estimates the chance that AMP stalls on a frame of finite length.
 *
 * <p>State evolution says that decoding goes on while τ² − σ² − U(τ²) is positive, where U is the power left
 * unresolved. In a real frame that gap is off by a roughly normal amount, from the luck of the sections and of the n
 * residual samples, and the frame stalls if the gap closes anywhere on the way down. The way ends at the
 * <em>handover</em>, where few enough bits are unknown for the outer code to finish.
 *
 * <p>The model ranks allocations well. Its absolute figures are only a starting point for simulation.
 */
final class StallModel {

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** The step in ln τ², and the distance in it over which a frame's luck changes. */
    private static final double STEP = 0.04;

    private static final double CORRELATION_LENGTH = 0.25;

    /** How sharply the outer code takes over. */
    private static final double HANDOVER_SHARPNESS = 12;

    /** The share of τ²'s sampling variance that counts, fitted to simulation. Most of it moves the signal too. */
    private static final double RESIDUAL_LUCK = 0.1;

    private static final int BINS = 96;

    private final SectionMmse mmse;
    private final int sections;
    private final int samples;
    private final double handover;

    /** The handover is the number of unknown bits that the outer code can resolve. */
    StallModel(int sections, int sectionSize, int samples, double handover) {
        mmse = SectionMmse.of(sectionSize);
        this.sections = sections;
        this.samples = samples;
        this.handover = handover;
    }

    /** The way down for one allocation, which does not depend on the noise. */
    Path path(PowerAllocation allocation, double startingVariance) {
        double[] bins = allocation.powers(BINS, 0);
        double perBin = (double) sections / BINS;
        List<Point> points = new ArrayList<>();
        double unaided = 1;
        for (double variance = startingVariance; unaided > 1e-9; variance *= Math.exp(-STEP)) {
            double unresolved = 0;
            double unknownBits = 0;
            double spread = RESIDUAL_LUCK * 2 * variance * variance / samples;
            for (double power : bins) {
                double ratio = samples * power / (perBin * variance);
                double error = mmse.at(ratio);
                unresolved += power * error;
                unknownBits += perBin * mmse.equivocation(ratio);
                spread += power * power * error * (1 - error) / perBin;
            }
            unaided = 1 / (1 + Math.pow(handover / unknownBits, HANDOVER_SHARPNESS));
            points.add(new Point(variance - unresolved, Math.sqrt(spread), unaided));
        }
        return new Path(points);
    }

    /**
     * One value of τ².
     *
     * @param headroom the noise variance at which the average frame stalls here
     * @param unaided the chance that the outer code has not yet taken over
     */
    private record Point(double headroom, double deviation, double unaided) {}

    /** The values of τ² that decoding passes. */
    static final class Path {

        private final List<Point> points;

        private Path(List<Point> points) {
            this.points = points;
        }

        /** The expected number of places at which a frame stalls, which for rare stalls is their probability. */
        double stalls(double noiseVariance) {
            double total = 0;
            for (Point point : points) {
                double margin = (point.headroom - noiseVariance) / point.deviation;
                // Past the average frame's limit the count keeps rising, so a search that starts there finds its way.
                total += point.unaided * (margin > 0 ? NORMAL.survivalProbability(margin) : 0.5 - 0.4 * margin);
            }
            return total * STEP / CORRELATION_LENGTH;
        }
    }
}
