package sparc.benchmarks;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The most vector instructions that this core runs: independent multiply-adds, with no loads or stores. */
final class PeakRate {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int ROUNDS = 2000;
    private static final int CHAINS = 10;

    /** One call of {@link #run} does this many operations, counting each lane's. */
    static final double OPERATIONS = (double) ROUNDS * CHAINS * SPECIES.length();

    private final float[] values = new float[CHAINS * SPECIES.length()];

    /** Ten chains hide the latency of two ports. */
    void run() {
        FloatVector half = FloatVector.broadcast(SPECIES, 0.5f);
        FloatVector a = load(0);
        FloatVector b = load(1);
        FloatVector c = load(2);
        FloatVector d = load(3);
        FloatVector e = load(4);
        FloatVector f = load(5);
        FloatVector g = load(6);
        FloatVector h = load(7);
        FloatVector i = load(8);
        FloatVector j = load(9);
        for (int round = 0; round < ROUNDS; round++) {
            a = half.fma(half, a);
            b = half.fma(half, b);
            c = half.fma(half, c);
            d = half.fma(half, d);
            e = half.fma(half, e);
            f = half.fma(half, f);
            g = half.fma(half, g);
            h = half.fma(half, h);
            i = half.fma(half, i);
            j = half.fma(half, j);
        }
        a.add(b).add(c).add(d).add(e).sub(f.add(g).add(h).add(i).add(j)).intoArray(values, 0);
    }

    private FloatVector load(int chain) {
        return FloatVector.fromArray(SPECIES, values, chain * SPECIES.length());
    }
}
