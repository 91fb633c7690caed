package sparc.internal.kernel;

import static sparc.internal.kernel.Vectors.PARTNERS_1;
import static sparc.internal.kernel.Vectors.PARTNERS_2;
import static sparc.internal.kernel.Vectors.PARTNERS_4;
import static sparc.internal.kernel.Vectors.PARTNERS_8;
import static sparc.internal.kernel.Vectors.WIDTH;
import static sparc.internal.kernel.Vectors.load;
import static sparc.internal.kernel.Vectors.mulAdd;
import static sparc.internal.kernel.Vectors.store;

import jdk.incubator.vector.FloatVector;

/**
 * The Walsh-Hadamard transform on vectors. Its stages commute, so they are grouped to touch memory least: those
 * inside a vector ride along with the signs, and those between vectors go three at a time.
 */
final class VectorHadamard {

    /**
     * Four rows, one for each stride within a vector, that are −1 in the lanes that subtract. Each loop loads them before
     * it starts. As constant vectors they would be read again for every use, and across a cache line.
     */
    private static final Floats TURNS = turns();

    private VectorHadamard() {}

    private static Floats turns() {
        Floats turns = new Floats(4 * WIDTH);
        for (int i = 0; i < turns.length(); i++) {
            turns.set(i, ((i % WIDTH) & (1 << (i / WIDTH))) == 0 ? 1 : -1);
        }
        return turns;
    }

    /** The signs, then the stages of strides up to {@code WIDTH}. */
    static void enter(float[] input, float[] signs, int signsAt, float[] block, int from, int to) {
        FloatVector t1 = load(TURNS.array, 0);
        FloatVector t2 = load(TURNS.array, WIDTH);
        FloatVector t4 = load(TURNS.array, 2 * WIDTH);
        FloatVector t8 = load(TURNS.array, 3 * WIDTH);
        for (int i = from; i < to; i += 2 * WIDTH) {
            FloatVector upper = load(input, i).mul(load(signs, signsAt + i));
            FloatVector lower = load(input, i + WIDTH).mul(load(signs, signsAt + i + WIDTH));
            store(withinVector(upper.add(lower), t1, t2, t4, t8), block, i);
            store(withinVector(upper.sub(lower), t1, t2, t4, t8), block, i + WIDTH);
        }
    }

    /** The stages of strides up to {@code WIDTH}, then the signs, added to a sum. */
    static void leave(float[] block, float[] signs, int signsAt, float[] sum, int from, int to) {
        FloatVector t1 = load(TURNS.array, 0);
        FloatVector t2 = load(TURNS.array, WIDTH);
        FloatVector t4 = load(TURNS.array, 2 * WIDTH);
        FloatVector t8 = load(TURNS.array, 3 * WIDTH);
        for (int i = from; i < to; i += 2 * WIDTH) {
            FloatVector upper = withinVector(load(block, i), t1, t2, t4, t8);
            FloatVector lower = withinVector(load(block, i + WIDTH), t1, t2, t4, t8);
            store(mulAdd(upper.add(lower), load(signs, signsAt + i), load(sum, i)), sum, i);
            store(mulAdd(upper.sub(lower), load(signs, signsAt + i + WIDTH), load(sum, i + WIDTH)), sum, i + WIDTH);
        }
    }

    /** The stages of strides up to {@code WIDTH}, in place. */
    static void low(float[] values, int length) {
        FloatVector t1 = load(TURNS.array, 0);
        FloatVector t2 = load(TURNS.array, WIDTH);
        FloatVector t4 = load(TURNS.array, 2 * WIDTH);
        FloatVector t8 = load(TURNS.array, 3 * WIDTH);
        for (int i = 0; i < length; i += 2 * WIDTH) {
            FloatVector upper = load(values, i);
            FloatVector lower = load(values, i + WIDTH);
            store(withinVector(upper.add(lower), t1, t2, t4, t8), values, i);
            store(withinVector(upper.sub(lower), t1, t2, t4, t8), values, i + WIDTH);
        }
    }

    private static FloatVector withinVector(
            FloatVector input, FloatVector t1, FloatVector t2, FloatVector t4, FloatVector t8) {
        FloatVector v = mulAdd(input, t1, input.rearrange(PARTNERS_1));
        v = mulAdd(v, t2, v.rearrange(PARTNERS_2));
        if (WIDTH > 4) {
            v = mulAdd(v, t4, v.rearrange(PARTNERS_4));
        }
        if (WIDTH > 8) {
            v = mulAdd(v, t8, v.rearrange(PARTNERS_8));
        }
        return v;
    }

    /** Loops are flat, not nested, because at small strides an inner loop would run only once. */
    static void radix8(float[] values, int from, int to, int stride) {
        for (int step = from / 8; step < to / 8; step += WIDTH) {
            int i = (step & -stride) * 8 + (step & (stride - 1));
            FloatVector a0 = load(values, i);
            FloatVector a1 = load(values, i + stride);
            FloatVector a2 = load(values, i + 2 * stride);
            FloatVector a3 = load(values, i + 3 * stride);
            FloatVector a4 = load(values, i + 4 * stride);
            FloatVector a5 = load(values, i + 5 * stride);
            FloatVector a6 = load(values, i + 6 * stride);
            FloatVector a7 = load(values, i + 7 * stride);
            FloatVector b0 = a0.add(a1);
            FloatVector b1 = a0.sub(a1);
            FloatVector b2 = a2.add(a3);
            FloatVector b3 = a2.sub(a3);
            FloatVector b4 = a4.add(a5);
            FloatVector b5 = a4.sub(a5);
            FloatVector b6 = a6.add(a7);
            FloatVector b7 = a6.sub(a7);
            FloatVector c0 = b0.add(b2);
            FloatVector c1 = b1.add(b3);
            FloatVector c2 = b0.sub(b2);
            FloatVector c3 = b1.sub(b3);
            FloatVector c4 = b4.add(b6);
            FloatVector c5 = b5.add(b7);
            FloatVector c6 = b4.sub(b6);
            FloatVector c7 = b5.sub(b7);
            store(c0.add(c4), values, i);
            store(c1.add(c5), values, i + stride);
            store(c2.add(c6), values, i + 2 * stride);
            store(c3.add(c7), values, i + 3 * stride);
            store(c0.sub(c4), values, i + 4 * stride);
            store(c1.sub(c5), values, i + 5 * stride);
            store(c2.sub(c6), values, i + 6 * stride);
            store(c3.sub(c7), values, i + 7 * stride);
        }
    }

    static void radix4(float[] values, int from, int to, int stride) {
        for (int step = from / 4; step < to / 4; step += WIDTH) {
            int i = (step & -stride) * 4 + (step & (stride - 1));
            FloatVector a0 = load(values, i);
            FloatVector a1 = load(values, i + stride);
            FloatVector a2 = load(values, i + 2 * stride);
            FloatVector a3 = load(values, i + 3 * stride);
            FloatVector b0 = a0.add(a1);
            FloatVector b1 = a0.sub(a1);
            FloatVector b2 = a2.add(a3);
            FloatVector b3 = a2.sub(a3);
            store(b0.add(b2), values, i);
            store(b1.add(b3), values, i + stride);
            store(b0.sub(b2), values, i + 2 * stride);
            store(b1.sub(b3), values, i + 3 * stride);
        }
    }

    static void radix2(float[] values, int from, int to) {
        int half = (to - from) / 2;
        for (int i = from; i < from + half; i += WIDTH) {
            FloatVector upper = load(values, i);
            FloatVector lower = load(values, i + half);
            store(upper.add(lower), values, i);
            store(upper.sub(lower), values, i + half);
        }
    }
}
