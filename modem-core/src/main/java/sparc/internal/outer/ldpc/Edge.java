package sparc.internal.outer.ldpc;

import static sparc.internal.kernel.Kernel.LANES;

/**
 * A circulant of the parity-check matrix: section s of a group enters check (s + shift) mod 16 of a layer, times the
 * coefficient.
 *
 * @param layer a set of 16 checks
 */
record Edge(int layer, int shift, int coefficient) {

    /** The check that the given section of the group enters. */
    int check(int lane) {
        return LANES * layer + ((lane + shift) & (LANES - 1));
    }
}
