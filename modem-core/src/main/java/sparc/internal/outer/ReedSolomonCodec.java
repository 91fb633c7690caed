package sparc.internal.outer;

import java.util.function.BooleanSupplier;
import sparc.internal.amp.Beliefs;
import sparc.internal.kernel.Kernel;
import sparc.profile.OuterCode;

/**
 * Reed-Solomon words over the last sections. Those are dealt to the words in turn, so each word has its share of weak
 * ones, and all parity lies at the very end.
 */
public final class ReedSolomonCodec implements OuterCodec {

    private final GaloisField field;
    private final int sections;
    private final int firstCovered;
    private final int words;
    private final int parity;

    public ReedSolomonCodec(int sections, int sectionSize, OuterCode.ReedSolomon code) {
        this.sections = sections;
        field = new GaloisField(sectionSize);
        firstCovered = sections - code.covered();
        words = code.words(sectionSize);
        parity = code.parity();
    }

    @Override
    public boolean isParity(int section, int bit) {
        return section >= sections - words * parity;
    }

    @Override
    public void addParity(int[] symbols) {
        ReedSolomon code = new ReedSolomon(field, parity);
        int[] buffer = new int[length(0)];
        for (int word = 0; word < words; word++) {
            gather(symbols, word, buffer);
            code.encode(buffer, length(word));
            scatter(buffer, word, symbols);
        }
    }

    @Override
    public OuterDecoder newDecoder(Kernel kernel) {
        return new Decoder();
    }

    private int length(int word) {
        return (sections - firstCovered - word - 1) / words + 1;
    }

    private int section(int word, int position) {
        return firstCovered + word + position * words;
    }

    private void gather(int[] symbols, int word, int[] buffer) {
        for (int position = 0; position < length(word); position++) {
            buffer[position] = symbols[section(word, position)];
        }
    }

    private void scatter(int[] buffer, int word, int[] symbols) {
        for (int position = 0; position < length(word); position++) {
            symbols[section(word, position)] = buffer[position];
        }
    }

    /**
     * Forney's generalised minimum-distance decoding: try errors alone, then erase more and more of the sections that
     * AMP doubts most. An erasure costs half as much parity as an error.
     */
    private final class Decoder implements OuterDecoder {

        /** Bounds the work, and the CRC's chances to be fooled. */
        private static final int MOST_TRIALS = 8;

        private final ReedSolomon code = new ReedSolomon(field, parity);
        private final int[] decisions = new int[sections];
        private final int[] buffer = new int[length(0)];
        private final int[][] doubtful = new int[words][parity];

        @Override
        public boolean propose(Beliefs beliefs, int[] symbols, BooleanSupplier judge) {
            if (beliefs.doubtFrom(0) > words * parity + HOPEFUL_DOUBT) {
                return false;
            }
            beliefs.decide(decisions);
            for (int word = 0; word < words; word++) {
                rank(beliefs, word);
            }
            int step = 2 * ((parity - 1) / (2 * MOST_TRIALS) + 1);
            for (int erasures = parity % 2; erasures <= parity; erasures += step) {
                if (correct(symbols, erasures) && judge.getAsBoolean()) {
                    return true;
                }
            }
            return false;
        }

        /** Each word takes the fewest erasures, from the given number up, with which it decodes. */
        private boolean correct(int[] symbols, int leastErasures) {
            System.arraycopy(decisions, 0, symbols, 0, sections);
            for (int word = 0; word < words; word++) {
                gather(decisions, word, buffer);
                int erasures = leastErasures;
                while (!code.decode(buffer, length(word), doubtful[word], erasures)) {
                    erasures += 2;
                    if (erasures > parity) {
                        return false;
                    }
                }
                scatter(buffer, word, symbols);
            }
            return true;
        }

        /** Lists the word's most doubtful positions, worst first, by insertion. */
        private void rank(Beliefs beliefs, int word) {
            int[] ranking = doubtful[word];
            for (int position = 0; position < length(word); position++) {
                float doubt = beliefs.doubt(section(word, position));
                int place = Math.min(position, parity);
                for (; place > 0 && beliefs.doubt(section(word, ranking[place - 1])) < doubt; place--) {
                    if (place < parity) {
                        ranking[place] = ranking[place - 1];
                    }
                }
                if (place < parity) {
                    ranking[place] = position;
                }
            }
        }
    }
}
