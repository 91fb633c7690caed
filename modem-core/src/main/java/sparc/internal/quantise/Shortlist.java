package sparc.internal.quantise;

import java.util.Arrays;

/** The few cheapest of many candidates: a heap with the dearest on top. Each is a cost, with a number of 32 bits. */
final class Shortlist {
    /** The cost's bits, made to order as integers, above the number. */
    private final long[] heap;

    private int capacity;
    private int size;

    Shortlist(int mostCapacity) {
        heap = new long[mostCapacity];
    }

    void clear(int newCapacity) {
        capacity = newCapacity;
        size = 0;
    }

    /** What a candidate must cost less than. */
    float bar() {
        return size < capacity ? Float.POSITIVE_INFINITY : cost(0);
    }

    /** The cost must be under the bar. */
    void add(float cost, int number) {
        long entry = (long) ordered(Float.floatToRawIntBits(cost)) << Integer.SIZE | Integer.toUnsignedLong(number);
        int place = 0;
        if (size < capacity) {
            for (place = size++; place > 0 && heap[(place - 1) / 2] < entry; place = (place - 1) / 2) {
                heap[place] = heap[(place - 1) / 2];
            }
        } else {
            for (int child = 1; child < size; place = child, child = 2 * child + 1) {
                child += child + 1 < size && heap[child + 1] > heap[child] ? 1 : 0;
                if (heap[child] <= entry) {
                    break;
                }
                heap[place] = heap[child];
            }
        }
        heap[place] = entry;
    }

    /** Its own inverse. */
    private static int ordered(int bits) {
        return bits ^ (bits >> 31 >>> 1);
    }

    /** Puts the cheapest first, after which nothing may be added, and returns how many there are. */
    int sort() {
        Arrays.sort(heap, 0, size);
        return size;
    }

    float cost(int place) {
        return Float.intBitsToFloat(ordered((int) (heap[place] >> Integer.SIZE)));
    }

    int number(int place) {
        return (int) heap[place];
    }
}
