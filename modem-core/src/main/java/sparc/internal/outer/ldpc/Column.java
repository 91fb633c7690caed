package sparc.internal.outer.ldpc;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparc.internal.outer.GaloisField;

/** A sparse vector over GF(M), indexed by check: a column of the parity-check matrix, or a sum of a few. Immutable. */
final class Column {

    private static final int VALUE_BITS = 12;

    /** Check and value of each nonzero entry, packed and in order of check. */
    private final int[] entries;

    private Column(int[] entries) {
        this.entries = entries;
    }

    /** The column of one section of a group. */
    static Column of(List<Edge> edges, int lane) {
        int[] entries = new int[edges.size()];
        Arrays.setAll(entries, i -> pack(edges.get(i).check(lane), edges.get(i).coefficient()));
        Arrays.sort(entries);
        return new Column(entries);
    }

    private static int pack(int check, int value) {
        return check << VALUE_BITS | value;
    }

    int weight() {
        return entries.length;
    }

    int check(int entry) {
        return entries[entry] >>> VALUE_BITS;
    }

    int value(int entry) {
        return entries[entry] & ((1 << VALUE_BITS) - 1);
    }

    int valueAt(int check) {
        for (int entry = 0; entry < weight(); entry++) {
            if (check(entry) == check) {
                return value(entry);
            }
        }
        return 0;
    }

    /** This plus the multiple of the other that clears the given check. */
    Column cancel(int check, Column other, GaloisField field) {
        int factor = field.divide(valueAt(check), other.valueAt(check));
        int[] sum = new int[weight() + other.weight()];
        int size = 0;
        int mine = 0;
        int theirs = 0;
        while (mine < weight() || theirs < other.weight()) {
            int myCheck = mine < weight() ? check(mine) : Integer.MAX_VALUE;
            int theirCheck = theirs < other.weight() ? other.check(theirs) : Integer.MAX_VALUE;
            int next = Math.min(myCheck, theirCheck);
            int value = myCheck == next ? value(mine++) : 0;
            if (theirCheck == next) {
                value ^= field.multiply(factor, other.value(theirs++));
            }
            if (value != 0) {
                sum[size++] = pack(next, value);
            }
        }
        return new Column(Arrays.copyOf(sum, size));
    }

    /** The multiple of this whose first entry is 1, so that proportional columns become equal. */
    Column direction(GaloisField field) {
        int[] scaled = new int[weight()];
        Arrays.setAll(scaled, entry -> pack(check(entry), field.divide(value(entry), value(0))));
        return new Column(scaled);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column column && Arrays.equals(entries, column.entries);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(entries);
    }
}
