package sparc.channel;

import static sparc.internal.util.Checks.requireRange;

/** One thing that real radios and paths do to IQ samples. What is random in it is drawn anew for each burst. */
public sealed interface Impairment {
    /**
     * Limits the sender's envelope, as an amplifier does.
     *
     * @param db above the mean power
     */
    record Clipping(double db) implements Impairment {
        /** Checks the range. */
        public Clipping {
            requireRange("the clipping level in dB", db, -10, 40);
        }
    }

    /**
     * A copy of the signal with a random phase. With its echoes the signal keeps its mean power.
     *
     * @param delay in symbols
     * @param db beside the direct path
     */
    record Echo(double delay, double db) implements Impairment {
        /** Checks the ranges. */
        public Echo {
            requireRange("an echo's delay in symbols", delay, -32, 32);
            requireRange("an echo's level in dB", db, -100, 0);
        }
    }

    /**
     * A difference between the two ends' carriers, uniform between minus and plus its limit.
     *
     * @param limit as a share of the symbol rate
     */
    record CarrierOffset(double limit) implements Impairment {
        /** Checks the range. */
        public CarrierOffset {
            requireRange("the carrier offset", limit, 0, 0.5);
        }
    }

    /**
     * A random walk of the carrier's phase.
     *
     * @param degrees the standard deviation of its change over one symbol
     */
    record PhaseNoise(double degrees) implements Impairment {
        /** Checks the range. */
        public PhaseNoise {
            requireRange("the phase noise in degrees", degrees, 0, 90);
        }
    }

    /**
     * A difference between the two ends' sample clocks, uniform between minus and plus its limit.
     *
     * @param ppm in parts per million
     */
    record ClockOffset(double ppm) implements Impairment {
        /** Checks the range. */
        public ClockOffset {
            requireRange("the clock offset in ppm", ppm, 0, 10_000);
        }
    }

    /**
     * The receiver's gain on signal and noise alike, uniform in decibels.
     *
     * @param lowestDb the least
     * @param highestDb the most
     */
    record Gain(double lowestDb, double highestDb) implements Impairment {
        /** Checks the ranges. */
        public Gain {
            requireRange("the lowest gain in dB", lowestDb, -200, 200);
            requireRange("the highest gain in dB", highestDb, lowestDb, 200);
        }
    }

    /**
     * A constant with a random phase, which the receiver adds last.
     *
     * @param db beside the signal at a gain of 0 dB
     */
    record DcOffset(double db) implements Impairment {
        /** Checks the range. */
        public DcOffset {
            requireRange("the DC offset in dB", db, -200, 60);
        }
    }
}
