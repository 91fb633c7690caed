package sparc.profile;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.List;

/**
 * Spatial coupling. The samples are cut into row blocks and the sections into column blocks, and a base matrix W gives
 * the variance of the dictionary where they meet. Only the ratios of its entries matter.
 */
public sealed interface Coupling {

    int rowBlocks();

    int columnBlocks();

    /** W_rc. */
    double variance(int rowBlock, int columnBlock);

    /** Every section spans every sample. */
    record None() implements Coupling {
        @Override
        public int rowBlocks() {
            return 1;
        }

        @Override
        public int columnBlocks() {
            return 1;
        }

        @Override
        public double variance(int rowBlock, int columnBlock) {
            return 1;
        }
    }

    /**
     * The (ω, Λ) family, in which column block c spans row blocks c to c + ω − 1. The rows at either end carry fewer
     * sections, so decoding starts there and moves inward as a wave.
     *
     * @param width ω
     * @param length Λ
     */
    record Band(int width, int length) implements Coupling {
        public Band {
            requireRange("the coupling's length", length, 1, 512);
            requireRange("the coupling's width", width, 1, length);
        }

        @Override
        public int rowBlocks() {
            return length + width - 1;
        }

        @Override
        public int columnBlocks() {
            return length;
        }

        @Override
        public double variance(int rowBlock, int columnBlock) {
            return rowBlock >= columnBlock && rowBlock < columnBlock + width ? 1 : 0;
        }
    }

    /** Any base matrix of up to 256 by 256, row by row. */
    record Matrix(List<List<Double>> rows) implements Coupling {
        public Matrix {
            rows = rows.stream().map(List::copyOf).toList();
            requireRange("the rows of base_matrix", rows.size(), 1, 256);
            int columns = rows.get(0).size();
            requireRange("the columns of base_matrix", columns, 1, 256);
            for (int row = 0; row < rows.size(); row++) {
                int length = rows.get(row).size();
                require(
                        length == columns,
                        "row %d of base_matrix has %d entries, and the first has %d",
                        row + 1,
                        length,
                        columns);
                rows.get(row).forEach(entry -> requireRange("each entry of base_matrix", entry, 0, 1e6));
            }
            for (int column = 0; column < columns; column++) {
                int index = column;
                require(
                        rows.stream().anyMatch(row -> row.get(index) >= 1e-6),
                        "column %d of base_matrix is all zero",
                        column + 1);
            }
        }

        @Override
        public int rowBlocks() {
            return rows.size();
        }

        @Override
        public int columnBlocks() {
            return rows.get(0).size();
        }

        @Override
        public double variance(int rowBlock, int columnBlock) {
            return rows.get(rowBlock).get(columnBlock);
        }
    }
}
