package sparc.sim.theory;

import static sparc.internal.util.Checks.requireRange;

import sparc.Snr;

/**
 * Joseph and Barron's bound on the mistakes of maximum-likelihood decoding, averaged over Gaussian dictionaries with
 * equal power in every section. It sums, over each number of wrong sections, the smaller of two Chernoff bounds.
 */
public final class MaximumLikelihoodBound {

    private static final int SPLITS = 200;

    private MaximumLikelihoodBound() {}

    /** A bound, at most 1, on the chance that {@code leastWrong} or more of L sections of M columns are wrong. */
    public static double of(int sections, int sectionSize, int samples, Snr snr, int leastWrong) {
        requireRange("the number of wrong sections", leastWrong, 1, sections);
        double rate = sections * Math.log(sectionSize) / samples;
        double logChoices = 0;
        double total = 0;
        for (int wrong = 1; wrong <= sections && total < 1; wrong++) {
            logChoices += Math.log((sections - wrong + 1.0) / wrong);
            if (wrong >= leastWrong) {
                total += term((double) wrong / sections, logChoices, rate, samples, snr.linear());
            }
        }
        return Math.min(1, total);
    }

    /** The bound for one share α of wrong sections. Rates are in nats. */
    private static double term(double share, double logChoices, double rate, int samples, double snr) {
        double gap = Math.log1p(share * snr) / 2 - share * rate;
        double least = Math.exp(logChoices - samples * exponent(gap, share * snr / (1 + share * snr), 1));
        double union = share * (1 - share) * snr / (1 + share * snr);
        double common = share * share * snr / (1 + share * share * snr);
        for (int split = 1; split < SPLITS; split++) {
            double t = gap * split / SPLITS;
            least = Math.min(
                    least,
                    Math.exp(logChoices - samples * exponent(gap - t, union, 1))
                            + Math.exp(-samples * exponent(t, common, Double.POSITIVE_INFINITY)));
        }
        return least;
    }

    /** D(Δ, s): the largest of λ·Δ + ½·ln(1 − λ²·s) for λ from 0 to a limit. */
    private static double exponent(double gap, double spread, double limit) {
        if (gap <= 0) {
            return 0;
        }
        double lambda = Math.min(limit, 2 * gap / (spread + Math.sqrt(spread * spread + 4 * gap * gap * spread)));
        return lambda * gap + Math.log1p(-lambda * lambda * spread) / 2;
    }
}
