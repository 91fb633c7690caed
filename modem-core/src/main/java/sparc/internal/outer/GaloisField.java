package sparc.internal.outer;

/** GF(2^m) for m from 1 to 16, in the polynomial basis. Addition is exclusive or. */
public final class GaloisField {

    /** The numerically least primitive polynomial of each degree. Codewords depend on these. */
    private static final int[] POLYNOMIALS = {
        0, 0x3, 0x7, 0xB, 0x13, 0x25, 0x43, 0x83, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x402B, 0x8003, 0x1002D
    };

    private final int order;
    private final int[] logarithms;

    /** Two periods long, so that a sum of logarithms needs no reduction. */
    private final int[] powers;

    public GaloisField(int size) {
        order = size - 1;
        logarithms = new int[size];
        powers = new int[2 * order];
        int polynomial = POLYNOMIALS[Integer.numberOfTrailingZeros(size)];
        int value = 1;
        for (int exponent = 0; exponent < order; exponent++) {
            powers[exponent] = value;
            powers[exponent + order] = value;
            logarithms[value] = exponent;
            value = 2 * value < size ? 2 * value : (2 * value) ^ polynomial;
        }
    }

    public int size() {
        return order + 1;
    }

    /** α^exponent, where α = x generates the field. */
    public int power(int exponent) {
        return powers[Math.floorMod(exponent, order)];
    }

    public int multiply(int a, int b) {
        return a == 0 || b == 0 ? 0 : powers[logarithms[a] + logarithms[b]];
    }

    /** The divisor must not be zero. */
    public int divide(int a, int b) {
        return a == 0 ? 0 : powers[logarithms[a] + order - logarithms[b]];
    }
}
