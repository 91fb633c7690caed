package sparc.internal.code;

/**
 * A column block: sections that share a dictionary and span the same samples. An uncoupled code is one band over the
 * whole frame. Immutable.
 */
public final class Band {

    /**
     * The band's part of one row block.
     *
     * @param firstRow the dictionary row of the block's first sample; the others follow it
     * @param scale √W_rc
     */
    public record Stretch(int rowBlock, int firstSample, int length, int firstRow, float scale) {}

    private final Dictionary dictionary;
    private final Stretch[] stretches;

    Band(Dictionary dictionary, BaseMatrix base, int column) {
        this.dictionary = dictionary;
        int[] rows = base.rowsOf(column);
        stretches = new Stretch[rows.length];
        int firstRow = 0;
        for (int i = 0; i < rows.length; i++) {
            float scale = (float) Math.sqrt(base.variance(rows[i], column));
            stretches[i] = new Stretch(rows[i], base.firstSample(rows[i]), base.length(rows[i]), firstRow, scale);
            firstRow += base.length(rows[i]);
        }
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    /** Not to be changed. */
    public Stretch[] stretches() {
        return stretches;
    }
}
