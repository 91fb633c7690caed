package sparc.profile;

import static sparc.internal.util.Checks.about;
import static sparc.internal.util.Checks.requireRange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparc.internal.binary.BinaryEncoder;
import sparc.internal.binary.MatrixFiles;
import sparc.internal.binary.SparseMatrix;
import sparc.internal.binary.StandardMatrices;
import sparc.internal.util.Keywords;

/** The parity-check matrix of a binary LDPC code, with the columns that are not sent. Immutable. */
public final class ParityCheckMatrix {

    private final SparseMatrix matrix;
    private final int informationBits;
    private final @Nullable String standard;

    ParityCheckMatrix(SparseMatrix matrix, int informationBits, @Nullable String standard) {
        requireRange("the information bits of a parity-check matrix", informationBits, 1, matrix.sentColumns() - 1);
        this.matrix = matrix;
        this.informationBits = informationBits;
        this.standard = standard;
    }

    /**
     * A standard code: {@code ccsds-N-K} for the AR4JA codes with K of 1024 or 4096 and rates 1/2, 2/3 and 4/5, or
     * {@code wimax-N-K} for the rate-1/2 codes of IEEE 802.16e, with N from 576 to 2304 in steps of 96.
     */
    public static ParityCheckMatrix named(String name) {
        String key = Keywords.normalise(name);
        SparseMatrix matrix = StandardMatrices.named(key);
        return new ParityCheckMatrix(matrix, matrix.columns() - matrix.rows(), key);
    }

    /**
     * Reads an alist or QC file, telling which from its contents. Dependent rows are allowed.
     *
     * @throws IllegalArgumentException with the line number, if it is malformed
     */
    public static ParityCheckMatrix read(Path file) throws IOException {
        SparseMatrix matrix = MatrixFiles.read(file);
        return about(
                "matrix " + file,
                () -> new ParityCheckMatrix(matrix, new BinaryEncoder(matrix).informationBits(), null));
    }

    /** n: the bits of a codeword that are sent. */
    public int length() {
        return matrix.sentColumns();
    }

    /** k. */
    public int informationBits() {
        return informationBits;
    }

    /** All columns, the punctured ones too. */
    public int columns() {
        return matrix.columns();
    }

    /** The columns, counted from 0, in which each row has a one. */
    public List<List<Integer>> rows() {
        return IntStream.range(0, matrix.rows())
                .mapToObj(row -> Arrays.stream(matrix.row(row)).boxed().toList())
                .toList();
    }

    /** The columns that are not sent. */
    public List<Integer> punctured() {
        return IntStream.range(0, columns()).filter(matrix::isPunctured).boxed().toList();
    }

    SparseMatrix sparse() {
        return matrix;
    }

    @Nullable
    String standard() {
        return standard;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ParityCheckMatrix that
                && informationBits == that.informationBits
                && matrix.equals(that.matrix);
    }

    @Override
    public int hashCode() {
        return matrix.hashCode();
    }

    @Override
    public String toString() {
        return standard != null ? standard : "(" + length() + ", " + informationBits + ") code";
    }
}
