package sparc.profile;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import sparc.internal.util.Keywords;

/** How the SPARC is decoded. The choice changes no codeword, and none of them is told the noise level. */
public sealed interface DecoderType {

    /** The decoder of this name with its usual settings: amp, amp-parallel, soft, hard or ml. */
    static DecoderType named(String name) {
        return switch (Keywords.normalise(name)) {
            case "amp" -> new Amp();
            case "amp-parallel" -> new ParallelAmp();
            case "soft" -> new SoftSuccessive();
            case "hard" -> new HardSuccessive(HardSuccessive.USUAL_MARGIN);
            case "ml" -> new MaximumLikelihood();
            default -> throw invalid("unknown decoder \"%s\"; use amp, amp-parallel, soft, hard or ml", name);
        };
    }

    /** The name that {@link #named} takes. */
    String name();

    /** Approximate message passing that updates the residual several times an iteration and skips what is decided. */
    record Amp() implements DecoderType {
        @Override
        public String name() {
            return "amp";
        }
    }

    /** Textbook AMP, which updates all sections at once. It makes the same errors in about twice the iterations. */
    record ParallelAmp() implements DecoderType {
        @Override
        public String name() {
            return "amp-parallel";
        }
    }

    /** Barron and Cho's adaptive successive soft-decision decoder. */
    record SoftSuccessive() implements DecoderType {
        @Override
        public String name() {
            return "soft";
        }
    }

    /**
     * Barron and Joseph's adaptive successive decoder, which accepts a column for good once its normalised correlation
     * with the residual exceeds √(2·ln M) + a.
     *
     * @param margin a
     */
    record HardSuccessive(double margin) implements DecoderType {

        static final double USUAL_MARGIN = 0.5;

        public HardSuccessive {
            requireRange("margin", margin, -2, 10);
        }

        @Override
        public String name() {
            return "hard";
        }

        /** √(2·ln M) + a. */
        public double threshold(int sectionSize) {
            return Math.sqrt(2 * Math.log(sectionSize)) + margin;
        }
    }

    /** Tries every codeword, which only a tiny code allows. */
    record MaximumLikelihood() implements DecoderType {

        private static final int MAX_WORK_BITS = 28;

        @Override
        public String name() {
            return "ml";
        }

        static void requireFits(int codewordBits, int samples) {
            require(
                    codewordBits < MAX_WORK_BITS && (long) samples << codewordBits <= 1L << MAX_WORK_BITS,
                    "an exhaustive search would try 2^%d codewords of %d samples each, and the limit is 2^%d samples in all",
                    codewordBits,
                    samples,
                    MAX_WORK_BITS);
        }
    }
}
