package sparc.internal.outer.ldpc;

import static sparc.internal.kernel.Kernel.LANES;
import static sparc.internal.util.Checks.require;

import java.util.BitSet;
import java.util.List;
import sparc.internal.kernel.Kernel;
import sparc.internal.outer.GaloisField;
import sparc.internal.outer.OuterCodec;
import sparc.internal.outer.OuterDecoder;
import sparc.profile.OuterCode;

/**
 * The code's graph and its systematic encoder. The parity sections are the last whose columns are independent. To
 * encode, take the syndrome of the other sections and multiply it by the inverse of those columns.
 */
public final class LdpcCodec implements OuterCodec {

    private final GaloisField field;
    private final int checks;
    private final List<List<Edge>> graph;

    /** The parity section that each row of {@link #inverse} gives; −1 until it is found. */
    private final int[] paritySections;

    private final int[][] inverse;
    private final BitSet isParity = new BitSet();

    public LdpcCodec(int sections, int sectionSize, OuterCode.Ldpc code, long seed) {
        field = new GaloisField(sectionSize);
        checks = code.checks();
        graph = GraphBuilder.build(sections, code, field, seed);
        paritySections = new int[checks];
        inverse = new int[checks][checks];
        for (int check = 0; check < checks; check++) {
            paritySections[check] = -1;
            inverse[check][check] = 1;
        }
        int rank = 0;
        for (int section = sections - 1; section >= code.unchecked() && rank < checks; section--) {
            rank += eliminate(section) ? 1 : 0;
        }
        require(rank == checks, "seed %d gives an LDPC code with dependent checks; choose another seed", seed);
    }

    /** One step of Gauss-Jordan elimination. Returns false if the section's column depends on those taken so far. */
    private boolean eliminate(int section) {
        int[] column = new int[checks];
        int pivot = -1;
        for (int row = 0; row < checks; row++) {
            for (Edge edge : graph.get(section / LANES)) {
                column[row] ^= field.multiply(inverse[row][edge.check(section % LANES)], edge.coefficient());
            }
            if (pivot < 0 && column[row] != 0 && paritySections[row] < 0) {
                pivot = row;
            }
        }
        if (pivot < 0) {
            return false;
        }
        int[] pivotRow = inverse[pivot];
        for (int i = 0; i < checks; i++) {
            pivotRow[i] = field.divide(pivotRow[i], column[pivot]);
        }
        for (int row = 0; row < checks; row++) {
            if (row != pivot && column[row] != 0) {
                for (int i = 0; i < checks; i++) {
                    inverse[row][i] ^= field.multiply(column[row], pivotRow[i]);
                }
            }
        }
        paritySections[pivot] = section;
        isParity.set(section);
        return true;
    }

    @Override
    public boolean isParity(int section, int bit) {
        return isParity.get(section);
    }

    @Override
    public void addParity(int[] symbols) {
        for (int section : paritySections) {
            symbols[section] = 0;
        }
        int[] syndrome = syndrome(symbols);
        for (int row = 0; row < checks; row++) {
            int symbol = 0;
            for (int check = 0; check < checks; check++) {
                symbol ^= field.multiply(inverse[row][check], syndrome[check]);
            }
            symbols[paritySections[row]] = symbol;
        }
    }

    /** Each check's sum: all zero for a codeword. */
    int[] syndrome(int[] symbols) {
        int[] syndrome = new int[checks];
        for (int group = 0; group < graph.size(); group++) {
            for (int i = 0; i < graph.get(group).size(); i++) {
                Edge edge = graph.get(group).get(i);
                for (int lane = 0; lane < LANES; lane++) {
                    syndrome[edge.check(lane)] ^= field.multiply(edge.coefficient(), symbols[LANES * group + lane]);
                }
            }
        }
        return syndrome;
    }

    @Override
    public OuterDecoder newDecoder(Kernel kernel) {
        return new BeliefPropagation(graph, checks / LANES, field, kernel);
    }
}
