package sparc.internal.binary;

import static sparc.internal.util.Checks.requireRange;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Builds a matrix from square blocks, each a sum of permutations. */
final class BlockMatrix {

    private final int blockColumns;
    private final int size;
    private final List<Set<Integer>> rows = new ArrayList<>();
    private final List<Integer> punctured = new ArrayList<>();
    private long ones;

    BlockMatrix(int blockRows, int blockColumns, int size) {
        SparseMatrix.requireSize((long) blockColumns * size, (long) blockRows * size);
        this.blockColumns = blockColumns;
        this.size = size;
        for (int row = 0; row < blockRows * size; row++) {
            rows.add(new HashSet<>());
        }
    }

    /** Adds, modulo 2, the permutation whose row i has its one in column {@code permutation(i)}. */
    void add(int blockRow, int blockColumn, IntUnaryOperator permutation) {
        ones += size;
        requireRange("the ones in a matrix", ones, 1, SparseMatrix.MAX_ONES);
        for (int i = 0; i < size; i++) {
            Set<Integer> row = rows.get(blockRow * size + i);
            int column = blockColumn * size + permutation.applyAsInt(i);
            if (!row.add(column)) {
                row.remove(column);
            }
        }
    }

    /** Adds the identity, moved to the right by the shift. A negative shift adds nothing. */
    void addCirculant(int blockRow, int blockColumn, int shift) {
        if (shift >= 0) {
            add(blockRow, blockColumn, i -> (i + shift % size) % size);
        }
    }

    void puncture(int blockColumn) {
        IntStream.range(blockColumn * size, (blockColumn + 1) * size).forEach(punctured::add);
    }

    SparseMatrix build() {
        return SparseMatrix.of(blockColumns * size, rows, punctured);
    }
}
