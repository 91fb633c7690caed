package sparc.profile;

import static sparc.internal.util.Checks.requireRange;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import sparc.Snr;

/** How the transmit power is shared among the sections. Strong sections come first, and are decoded first. */
public sealed interface PowerAllocation {

    /**
     * Each section's power P_l; they sum to 1.
     *
     * @param rate the rate of the SPARC alone, L·log₂M / n
     */
    double[] powers(int sections, double rate);

    /** Equal power, which is best below about 1 bit per sample. */
    record Flat() implements PowerAllocation {
        @Override
        public double[] powers(int sections, double rate) {
            return normalised(sections, section -> 1);
        }
    }

    /**
     * P_l ∝ 2^(−2·a·C·min(l/L, f)), with C the capacity at the design SNR. With a = f = 1 this is the exponential
     * allocation that reaches capacity as M grows; smaller values give the modified one, which is better at real sizes.
     *
     * @param steepness a
     * @param flatFrom f, the share of the sections after which power stays level
     */
    record Exponential(Snr snr, double steepness, double flatFrom) implements PowerAllocation {
        public Exponential {
            requireDesignSnr(snr);
            requireRange("steepness", steepness, 0, 2);
            requireRange("flat_from", flatFrom, 0, 1);
        }

        /** The unmodified allocation. */
        public Exponential(Snr snr) {
            this(snr, 1, 1);
        }

        @Override
        public double[] powers(int sections, double rate) {
            double octaves = 2 * steepness * snr.capacity();
            return normalised(
                    sections, section -> StrictMath.pow(2, -octaves * Math.min((section + 1.0) / sections, flatFrom)));
        }
    }

    /**
     * Greig and Venkataramanan's allocation: each section gets just the power to be decoded once those before it are,
     * until an equal share of what remains would be more.
     *
     * @param rateRatio R_PA/R; above 1 it favours the strong sections, so fewer frames stall and more end imperfectly
     */
    record Iterative(Snr snr, double rateRatio) implements PowerAllocation {
        public Iterative {
            requireDesignSnr(snr);
            requireRange("rate_ratio", rateRatio, 0, 2);
        }

        @Override
        public double[] powers(int sections, double rate) {
            // At most half of τ², or a code of very few sections would spend more power than there is.
            double share = Math.min(0.5, 2 * rateRatio * rate * StrictMath.log(2) / sections);
            double[] powers = new double[sections];
            double remaining = 1;
            for (int section = 0; section < sections; section++) {
                double needed = Math.max(1e-9, share * (snr.noiseVariance() + remaining));
                powers[section] = Math.max(needed, remaining / (sections - section));
                remaining -= powers[section];
            }
            return normalised(sections, section -> powers[section]);
        }
    }

    /**
     * Any shape: levels in decibels at evenly spaced points from the first section to the last, joined by straight
     * lines. Only their differences matter.
     */
    record Shaped(List<Double> levelsDb) implements PowerAllocation {
        public Shaped {
            levelsDb = List.copyOf(levelsDb);
            requireRange("the number of levels_db", levelsDb.size(), 2, 65);
            levelsDb.forEach(level -> requireRange("each of levels_db", level, -60, 60));
        }

        @Override
        public double[] powers(int sections, double rate) {
            return normalised(sections, section -> StrictMath.pow(10, levelDb((section + 0.5) / sections) / 10));
        }

        private double levelDb(double position) {
            double scaled = position * (levelsDb.size() - 1);
            int left = (int) scaled;
            return levelsDb.get(left) + (scaled - left) * (levelsDb.get(left + 1) - levelsDb.get(left));
        }
    }

    private static void requireDesignSnr(Snr snr) {
        requireRange("the allocation's snr", snr.linear(), 0.001, 1e6);
    }

    private static double[] normalised(int sections, IntToDoubleFunction shape) {
        double[] powers = new double[sections];
        double total = 0;
        for (int section = 0; section < sections; section++) {
            powers[section] = shape.applyAsDouble(section);
            total += powers[section];
        }
        for (int section = 0; section < sections; section++) {
            powers[section] /= total;
        }
        return powers;
    }
}
