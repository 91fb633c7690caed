package sparc.internal.compress;

import static sparc.internal.util.Checks.require;

import java.util.Arrays;
import java.util.BitSet;

/** A string of bits, each number's highest first, that is written or read from the start. */
final class Bits {
    private final BitSet bits;
    private final int limit;
    private int position;

    /** To write. */
    Bits() {
        bits = new BitSet();
        limit = Integer.MAX_VALUE;
    }

    /** To read. Bit i is bit i mod 8, from the lowest, of byte i/8. */
    Bits(byte[] bytes) {
        bits = BitSet.valueOf(bytes);
        limit = Byte.SIZE * bytes.length;
    }

    int position() {
        return position;
    }

    void put(int value, int count) {
        for (int bit = count - 1; bit >= 0; bit--) {
            bits.set(position++, (value >>> bit & 1) != 0);
        }
    }

    int get(int count) {
        require(count <= limit - position, "its bits end too soon");
        int value = 0;
        for (int bit = 0; bit < count; bit++) {
            value = value << 1 | (bits.get(position++) ? 1 : 0);
        }
        return value;
    }

    /** The signed Exp-Golomb code, in which 0 takes one bit, and ±1 three. */
    void putSigned(int value) {
        int rank = value > 0 ? 2 * value : 1 - 2 * value;
        put(rank, 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(rank)) - 1);
    }

    int getSigned() {
        int zeros = 0;
        while (get(1) == 0) {
            require(++zeros < 16, "a scale is out of range");
        }
        int rank = 1 << zeros | get(zeros);
        return rank % 2 == 0 ? rank / 2 : -(rank / 2);
    }

    byte[] toBytes() {
        return Arrays.copyOf(bits.toByteArray(), (position + Byte.SIZE - 1) / Byte.SIZE);
    }
}
