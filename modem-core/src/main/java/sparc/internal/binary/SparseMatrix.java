package sparc.internal.binary;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparc.internal.json.JsonObject;

/** A binary parity-check matrix, row by row, with the columns that are punctured. Immutable. */
public final class SparseMatrix {

    static final int MAX_COLUMNS = 1 << 17;
    static final int MAX_ONES = 1 << 20;

    /** The encoder eliminates on a dense copy, which this holds to 64 MiB. */
    private static final long MAX_CELLS = 1L << 29;

    private final int columns;
    private final int[][] rows;
    private final BitSet punctured = new BitSet();
    private final int hash;

    private SparseMatrix(int columns, int[][] rows, List<Integer> punctured) {
        this.columns = columns;
        this.rows = rows;
        punctured.forEach(this.punctured::set);
        hash = Objects.hash(columns, Arrays.deepHashCode(rows), this.punctured);
    }

    /** Each row lists its columns, counted from 0, in any order. */
    public static SparseMatrix of(int columns, List<? extends Collection<Integer>> rows, List<Integer> punctured) {
        requireSize(columns, rows.size());
        requireRange(
                "the ones in a matrix",
                rows.stream().mapToLong(Collection::size).sum(),
                1,
                MAX_ONES);
        punctured.forEach(column -> requireRange("a punctured column", column, 0, columns - 1));
        int[][] sorted = new int[rows.size()][];
        for (int row = 0; row < sorted.length; row++) {
            rows.get(row).forEach(column -> requireRange("a column", column, 0, columns - 1));
            sorted[row] = rows.get(row).stream()
                    .mapToInt(column -> column)
                    .sorted()
                    .distinct()
                    .toArray();
            require(sorted[row].length == rows.get(row).size(), "row %d lists a column twice", row + 1);
        }
        return new SparseMatrix(columns, sorted, punctured);
    }

    /** The inverse of {@link #toJson}. */
    public static SparseMatrix of(JsonObject json) {
        json.allowOnly("columns", "punctured", "rows");
        return of(
                json.integer("columns"),
                json.integerTable("rows"),
                json.has("punctured") ? json.integers("punctured") : List.of());
    }

    public Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("columns", columns);
        json.put("punctured", punctured.stream().boxed().toList());
        json.put(
                "rows",
                Arrays.stream(rows)
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList());
        return json;
    }

    static void requireSize(long columns, long rows) {
        requireRange("the columns of a matrix", columns, 2, MAX_COLUMNS);
        requireRange("the rows of a matrix", rows, 1, MAX_COLUMNS);
        requireRange("rows × columns", rows * columns, 2, MAX_CELLS);
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows.length;
    }

    /** The row's columns in rising order. Not to be changed. */
    public int[] row(int index) {
        return rows[index];
    }

    public boolean isPunctured(int column) {
        return punctured.get(column);
    }

    public int sentColumns() {
        return columns - punctured.cardinality();
    }

    /** The columns in the order of a codeword's bits: those that are sent, and then the punctured. */
    int[] sentFirst() {
        return IntStream.concat(IntStream.range(0, columns).filter(column -> !isPunctured(column)), punctured.stream())
                .toArray();
    }

    /** The rows with each column replaced by its place in {@link #sentFirst}. */
    int[][] rowsSentFirst() {
        int[] order = sentFirst();
        int[] place = new int[columns];
        for (int i = 0; i < columns; i++) {
            place[order[i]] = i;
        }
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row).map(column -> place[column]).toArray())
                .toArray(int[][]::new);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof SparseMatrix that
                        && columns == that.columns
                        && punctured.equals(that.punctured)
                        && Arrays.deepEquals(rows, that.rows));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
