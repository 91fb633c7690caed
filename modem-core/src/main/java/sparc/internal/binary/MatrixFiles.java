package sparc.internal.binary;

import static sparc.internal.util.Checks.about;
import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparc.internal.util.TextFiles;

/** Parses MacKay's alist format and AFF3CT's QC format, which differ in how many numbers their first line has. */
public final class MatrixFiles {

    private static final int MAX_BYTES = 64 << 20;

    private MatrixFiles() {}

    public static SparseMatrix read(Path file) throws IOException {
        return about("matrix " + file, () -> parse(TextFiles.read(file, MAX_BYTES)));
    }

    static SparseMatrix parse(String text) {
        NumberLines lines = new NumberLines(text);
        int[] header = lines.next("the matrix's size");
        lines.check(
                header.length == 2 || header.length == 3,
                "expected \"columns rows\" for an alist file, or \"columns rows Z\" for a QC file");
        lines.check(Arrays.stream(header).allMatch(size -> size > 0), "sizes must be positive");
        long lift = header.length == 2 ? 1 : header[2];
        lines.blame(() -> SparseMatrix.requireSize(lift * header[0], lift * header[1]));
        SparseMatrix matrix = header.length == 2
                ? alist(lines, header[0], header[1])
                : quasiCyclic(lines, header[0], header[1], header[2]);
        lines.requireEnd();
        return matrix;
    }

    /** The file lists every one twice, by column and by row, and the two lists must agree. */
    private static SparseMatrix alist(NumberLines lines, int columns, int rows) {
        int[] largest = lines.next(2, "the largest degrees");
        int[] columnDegrees = degrees(lines, columns, Math.min(rows, largest[0]), "the columns' degrees");
        int[] rowDegrees = degrees(lines, rows, Math.min(columns, largest[1]), "the rows' degrees");

        List<Set<Integer>> byRow =
                Stream.<Set<Integer>>generate(HashSet::new).limit(rows).toList();
        for (int column = 0; column < columns; column++) {
            for (int row : indices(lines, "column " + (column + 1), columnDegrees[column], rows)) {
                byRow.get(row).add(column);
            }
        }
        for (int row = 0; row < rows; row++) {
            Set<Integer> listed = indices(lines, "row " + (row + 1), rowDegrees[row], columns);
            lines.check(listed.equals(byRow.get(row)), "row %d disagrees with the lists of the columns", row + 1);
        }
        return SparseMatrix.of(columns, byRow, List.of());
    }

    private static int[] degrees(NumberLines lines, int count, int largest, String what) {
        int[] degrees = lines.next(count, what);
        for (int degree : degrees) {
            lines.check(degree >= 0 && degree <= largest, "%s must be from 0 to %d, not %d", what, largest, degree);
        }
        long ones = Arrays.stream(degrees).asLongStream().sum();
        lines.blame(() -> requireRange("the ones in a matrix", ones, 1, SparseMatrix.MAX_ONES));
        return degrees;
    }

    /** One list, counted from 1 and perhaps padded with zeros. An empty list without padding is a blank line. */
    private static Set<Integer> indices(NumberLines lines, String what, int degree, int limit) {
        Set<Integer> indices = new HashSet<>();
        if (degree == 0 && !lines.nextIsZeros()) {
            return indices;
        }
        for (int index : lines.next("the list of " + what)) {
            lines.check(index >= 0 && index <= limit, "%s lists %d, which is not from 1 to %d", what, index, limit);
            lines.check(index == 0 || indices.add(index - 1), "%s lists %d twice", what, index);
        }
        lines.check(indices.size() == degree, "%s has degree %d, but lists %d entries", what, degree, indices.size());
        return indices;
    }

    private static SparseMatrix quasiCyclic(NumberLines lines, int columns, int rows, int lift) {
        BlockMatrix matrix = new BlockMatrix(rows, columns, lift);
        for (int row = 0; row < rows; row++) {
            int[] shifts = lines.next("row " + (row + 1) + " of the shifts");
            lines.check(shifts.length == columns, "expected %d shifts, not %d", columns, shifts.length);
            int blockRow = row;
            lines.blame(() -> IntStream.range(0, columns).forEach(column -> {
                require(shifts[column] >= -1, "a shift is -1 for none, or else not negative, not %d", shifts[column]);
                matrix.addCirculant(blockRow, column, shifts[column]);
            }));
        }
        if (lines.hasNext()) {
            int[] sent = lines.next("the puncturing pattern");
            lines.check(
                    sent.length == columns && Arrays.stream(sent).allMatch(flag -> flag == 0 || flag == 1),
                    "after the %d rows there may only be a puncturing pattern of %d zeros and ones",
                    rows,
                    columns);
            IntStream.range(0, columns).filter(column -> sent[column] == 0).forEach(matrix::puncture);
        }
        return matrix.build();
    }
}
