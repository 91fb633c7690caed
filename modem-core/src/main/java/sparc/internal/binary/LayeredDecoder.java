package sparc.internal.binary;

import java.util.Arrays;

/**
 * Belief propagation that takes the checks one after another, so each sees the work of those before it. That halves
 * the iterations. A log-likelihood ratio is ln P(0)/P(1). For one thread.
 */
public final class LayeredDecoder {

    private static final float MIN_SUM_SCALE = 0.75f;

    /** No check is surer than this; float cannot tell tanh from 1 much beyond it. */
    private static final float STRONGEST = 16;

    private final int[][] rows;
    private final boolean exact;
    private final int maxIterations;
    private final float[] beliefs;
    private final float[][] messages;
    private final float[] inputs;
    private final float[] halfTanhs;

    /** Uses the sum-product rule if {@code exact}, and otherwise scaled min-sum. */
    public LayeredDecoder(SparseMatrix matrix, boolean exact, int maxIterations) {
        this.exact = exact;
        this.maxIterations = maxIterations;
        rows = matrix.rowsSentFirst();
        beliefs = new float[matrix.columns()];
        messages = Arrays.stream(rows).map(row -> new float[row.length]).toArray(float[][]::new);
        int widest = Arrays.stream(rows).mapToInt(row -> row.length).max().orElseThrow();
        inputs = new float[widest];
        halfTanhs = new float[widest];
    }

    /**
     * Decodes the ratios of the sent bits.
     *
     * @param word receives the best guess at each
     * @return whether it satisfies every check
     */
    public boolean decode(float[] ratios, byte[] word) {
        System.arraycopy(ratios, 0, beliefs, 0, ratios.length);
        Arrays.fill(beliefs, ratios.length, beliefs.length, 0);
        for (float[] row : messages) {
            Arrays.fill(row, 0);
        }
        boolean satisfied = false;
        for (int iteration = 0; iteration < maxIterations && !satisfied; iteration++) {
            for (int row = 0; row < rows.length; row++) {
                update(rows[row], messages[row]);
            }
            satisfied = isCodeword();
        }
        for (int bit = 0; bit < word.length; bit++) {
            word[bit] = (byte) (beliefs[bit] < 0 ? 1 : 0);
        }
        return satisfied;
    }

    private void update(int[] bits, float[] message) {
        for (int i = 0; i < bits.length; i++) {
            inputs[i] = beliefs[bits[i]] - message[i];
        }
        if (exact) {
            sumProduct(message);
        } else {
            minSum(message);
        }
        for (int i = 0; i < bits.length; i++) {
            beliefs[bits[i]] = inputs[i] + message[i];
        }
    }

    /** tanh(out/2) = ∏ tanh(in/2) over the other inputs, by a product from each end, since an input may be zero. */
    private void sumProduct(float[] message) {
        float before = 1;
        for (int i = 0; i < message.length; i++) {
            float odds = (float) Math.exp(-Math.abs(inputs[i]));
            halfTanhs[i] = Math.copySign((1 - odds) / (1 + odds), inputs[i]);
            message[i] = before;
            before *= halfTanhs[i];
        }
        float after = 1;
        for (int i = message.length - 1; i >= 0; i--) {
            float product = message[i] * after;
            float size = Math.abs(product);
            message[i] = Math.copySign(Math.min(STRONGEST, (float) Math.log((1 + size) / (1 - size))), product);
            after *= halfTanhs[i];
        }
    }

    private void minSum(float[] message) {
        float least = Float.MAX_VALUE;
        float second = Float.MAX_VALUE;
        int signs = 0;
        for (int i = 0; i < message.length; i++) {
            float size = Math.abs(inputs[i]);
            second = size < least ? least : size < second ? size : second;
            least = size < least ? size : least;
            signs ^= Float.floatToRawIntBits(inputs[i]);
        }
        for (int i = 0; i < message.length; i++) {
            float size = Math.min(4 * STRONGEST, MIN_SUM_SCALE * (Math.abs(inputs[i]) == least ? second : least));
            message[i] = (signs ^ Float.floatToRawIntBits(inputs[i])) < 0 ? -size : size;
        }
    }

    private boolean isCodeword() {
        for (int[] bits : rows) {
            boolean odd = false;
            for (int bit : bits) {
                odd ^= beliefs[bit] < 0;
            }
            if (odd) {
                return false;
            }
        }
        return true;
    }
}
