package sparc.internal.outer;

import static sparc.internal.kernel.Kernel.LANES;

import java.util.stream.IntStream;
import sparc.internal.amp.Beliefs;
import sparc.internal.kernel.Floats;

/** Beliefs that a test dictates: each section is sure of one column until it is given doubts. */
public final class FixedBeliefs implements Beliefs {

    private final int[] symbols;
    private final float[] doubts;
    private final int sectionSize;

    public FixedBeliefs(int[] symbols, int sectionSize) {
        this.symbols = symbols.clone();
        this.sectionSize = sectionSize;
        doubts = new float[symbols.length];
    }

    /** Makes a section lean, with the given doubt, toward a wrong column. */
    public void mislead(int section, float doubt) {
        symbols[section] ^= 1;
        doubts[section] = doubt;
    }

    @Override
    public Floats weights(int group) {
        Floats weights = new Floats(LANES * sectionSize);
        for (int i = 0; i < weights.length(); i++) {
            int section = LANES * group + i % LANES;
            weights.set(i, i / LANES == symbols[section] ? 1 : 1e-12f + doubts[section]);
        }
        return weights;
    }

    @Override
    public float doubt(int section) {
        return doubts[section];
    }

    @Override
    public boolean isSettled(int group) {
        return false;
    }

    @Override
    public void decide(int[] decisions) {
        System.arraycopy(symbols, 0, decisions, 0, symbols.length);
    }

    @Override
    public double doubtFrom(int section) {
        return IntStream.range(section, doubts.length).mapToDouble(this::doubt).sum();
    }
}
