package sparc.internal.kernel;

import java.util.Arrays;

/**
 * A float array laid out for the kernels. Its margins let a vector load reach a row's length past either end. The
 * front margin also puts element 0 on a cache line when the JVM aligns objects to 64 bytes, which makes the transform
 * about a quarter faster.
 */
public final class Floats {

    /** With the array's 16-byte header this makes two cache lines. */
    static final int ORIGIN = 28;

    final float[] array;
    private final int length;

    public Floats(int length) {
        this.length = length;
        array = new float[ORIGIN + length + Kernel.LANES];
    }

    /** Several arrays of one length. */
    public static Floats[] several(int count, int length) {
        Floats[] arrays = new Floats[count];
        Arrays.setAll(arrays, i -> new Floats(length));
        return arrays;
    }

    /** The least length of whole vectors that holds this many values. */
    public static int roundUp(int count) {
        return (count + Kernel.LANES - 1) / Kernel.LANES * Kernel.LANES;
    }

    public int length() {
        return length;
    }

    public float get(int index) {
        return array[ORIGIN + index];
    }

    public void set(int index, float value) {
        array[ORIGIN + index] = value;
    }

    public void fill(float value) {
        fillFrom(0, value);
    }

    public void fillFrom(int index, float value) {
        Arrays.fill(array, ORIGIN + index, ORIGIN + length, value);
    }

    public void copyFrom(Floats source) {
        copyFrom(source, 0);
    }

    /** Copies a stretch of the source, which may be this array, to the start. */
    public void copyFrom(Floats source, int from, int count) {
        System.arraycopy(source.array, ORIGIN + from, array, ORIGIN, count);
    }

    /** Copies all of the source to the given place. */
    public void copyFrom(Floats source, int at) {
        System.arraycopy(source.array, ORIGIN, array, ORIGIN + at, source.length);
    }
}
