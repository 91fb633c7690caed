package sparc.internal.code;

import java.util.stream.IntStream;
import sparc.profile.Coupling;

/** A coupling laid over a frame: which samples each row block holds, and W scaled so that the frame has power 1. */
public final class BaseMatrix {

    private final Coupling coupling;
    private final int samples;
    private final double scale;

    /** The sections have the given powers, and are divided evenly among the column blocks. */
    public BaseMatrix(Coupling coupling, int samples, double[] powers) {
        this.coupling = coupling;
        this.samples = samples;
        int perColumn = powers.length / columns();
        double power = 0;
        for (int column = 0; column < columns(); column++) {
            double share = 0;
            for (int section = column * perColumn; section < (column + 1) * perColumn; section++) {
                share += powers[section];
            }
            for (int row = 0; row < rows(); row++) {
                power += share * coupling.variance(row, column) * length(row) / samples;
            }
        }
        scale = isCoupled() ? 1 / power : 1 / coupling.variance(0, 0);
    }

    public boolean isCoupled() {
        return rows() > 1 || columns() > 1;
    }

    public int rows() {
        return coupling.rowBlocks();
    }

    public int columns() {
        return coupling.columnBlocks();
    }

    public int samples() {
        return samples;
    }

    /** W_rc. */
    public double variance(int row, int column) {
        return scale * coupling.variance(row, column);
    }

    /** Row blocks differ in length by at most one sample. */
    public int firstSample(int row) {
        return (int) ((long) row * samples / rows());
    }

    public int length(int row) {
        return firstSample(row + 1) - firstSample(row);
    }

    /** The row blocks that a column block reaches. */
    public int[] rowsOf(int column) {
        return IntStream.range(0, rows())
                .filter(row -> coupling.variance(row, column) > 0)
                .toArray();
    }
}
