package sparc.internal.dsp;

/** A fixed number of complex values, in double precision. */
public final class Phasors {
    public final double[] re;
    public final double[] im;

    public Phasors(int length) {
        re = new double[length];
        im = new double[length];
    }

    public int length() {
        return re.length;
    }

    public void set(int index, double real, double imaginary) {
        re[index] = real;
        im[index] = imaginary;
    }

    public void add(int index, double real, double imaginary) {
        re[index] += real;
        im[index] += imaginary;
    }

    public void multiply(int index, double real, double imaginary) {
        set(index, re[index] * real - im[index] * imaginary, re[index] * imaginary + im[index] * real);
    }

    public double power(int index) {
        return re[index] * re[index] + im[index] * im[index];
    }

    /** The real part of this[index] · other[otherIndex]*. */
    public double inPhase(int index, Phasors other, int otherIndex) {
        return re[index] * other.re[otherIndex] + im[index] * other.im[otherIndex];
    }

    /** Its imaginary part. */
    public double quadrature(int index, Phasors other, int otherIndex) {
        return im[index] * other.re[otherIndex] - re[index] * other.im[otherIndex];
    }
}
