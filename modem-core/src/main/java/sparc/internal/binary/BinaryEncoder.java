package sparc.internal.binary;

import static sparc.internal.util.Checks.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A systematic encoder for any parity-check matrix. A word lists the sent bits and then the punctured. Elimination makes
 * the last independent bits the parity, so a standard code's information comes first, as its standard has it. Immutable.
 */
public final class BinaryEncoder {

    private final int length;

    /** For each parity bit, a check in which it is the last bit; empty for an information bit. */
    private final long[][] checks;

    public BinaryEncoder(SparseMatrix matrix) {
        length = matrix.sentColumns();
        BitSet[] echelon = new BitSet[matrix.columns()];
        for (int[] row : matrix.rowsSentFirst()) {
            BitSet check = new BitSet();
            Arrays.stream(row).forEach(check::set);
            while (!check.isEmpty() && echelon[check.length() - 1] != null) {
                check.xor(echelon[check.length() - 1]);
            }
            if (!check.isEmpty()) {
                echelon[check.length() - 1] = check;
            }
        }
        require(
                Arrays.stream(echelon, length, echelon.length).allMatch(Objects::nonNull),
                "too much is punctured: the bits that are sent do not determine the rest");
        checks = new long[length][];
        Arrays.setAll(checks, bit -> echelon[bit] == null ? new long[0] : echelon[bit].toLongArray());
    }

    public int informationBits() {
        return (int) IntStream.range(0, length).filter(bit -> !isParity(bit)).count();
    }

    public boolean isParity(int bit) {
        return checks[bit].length > 0;
    }

    /** Fills in the parity among the sent bits, each of which is 0 or 1. */
    public void addParity(byte[] word) {
        long[] packed = new long[(length - 1) / Long.SIZE + 1];
        for (int bit = 0; bit < length; bit++) {
            if (isParity(bit)) {
                long sum = 0;
                for (int i = 0; i < checks[bit].length; i++) {
                    sum ^= checks[bit][i] & packed[i];
                }
                word[bit] = (byte) (Long.bitCount(sum) & 1);
            }
            packed[bit / Long.SIZE] |= (long) word[bit] << (bit % Long.SIZE);
        }
    }
}
