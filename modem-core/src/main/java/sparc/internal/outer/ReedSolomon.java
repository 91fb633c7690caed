package sparc.internal.outer;

import java.util.Arrays;

/**
 * A systematic, shortened Reed-Solomon code whose generator has the roots α¹ … α^parity. A word's first symbol is its
 * highest coefficient, and the parity comes last. For one thread.
 */
public final class ReedSolomon {

    private final GaloisField field;
    private final int parity;

    /** Polynomials hold the coefficient of x^i at index i. */
    private final int[] generator;

    private final int[] syndromes;
    private final int[] locator;
    private final int[] correction;
    private final int[] evaluator;
    private final int[] positions;

    public ReedSolomon(GaloisField field, int parity) {
        this.field = field;
        this.parity = parity;
        generator = new int[parity + 1];
        generator[0] = 1;
        // Built reversed, as ∏(1 + α^i·x), which is the order in which the encoder's register wants it.
        for (int root = 1; root <= parity; root++) {
            multiplyByFactor(generator, field.power(root));
        }
        syndromes = new int[parity];
        locator = new int[parity + 1];
        correction = new int[parity + 1];
        evaluator = new int[parity];
        positions = new int[parity];
    }

    /** Writes the last {@code parity} of the word's first {@code length} symbols. */
    public void encode(int[] word, int length) {
        int register = length - parity;
        Arrays.fill(word, register, length, 0);
        for (int i = 0; i < register; i++) {
            int feedback = word[i] ^ word[register];
            for (int j = 1; j <= parity; j++) {
                int next = j < parity ? word[register + j] : 0;
                word[register + j - 1] = next ^ field.multiply(feedback, generator[j]);
            }
        }
    }

    /**
     * Corrects e errors beside the s listed erasures if 2e + s ≤ parity.
     *
     * @return false, with the word unchanged, if no codeword is that near
     */
    public boolean decode(int[] word, int length, int[] erasures, int erasureCount) {
        if (erasureCount > parity) {
            return false;
        }
        findSyndromes(word, length);
        Arrays.fill(locator, 0);
        locator[0] = 1;
        for (int i = 0; i < erasureCount; i++) {
            multiplyByFactor(locator, field.power(length - 1 - erasures[i]));
        }
        int degree = extendLocator(erasureCount);
        if (2 * degree - erasureCount > parity || findRoots(length, degree) != degree) {
            return false;
        }
        mend(word, length, degree);
        return true;
    }

    private void findSyndromes(int[] word, int length) {
        for (int j = 0; j < parity; j++) {
            int root = field.power(j + 1);
            int value = 0;
            for (int i = 0; i < length; i++) {
                value = field.multiply(value, root) ^ word[i];
            }
            syndromes[j] = value;
        }
    }

    /** Berlekamp-Massey, started from the erasures' locator. Returns the number of errors and erasures. */
    private int extendLocator(int erasureCount) {
        System.arraycopy(locator, 0, correction, 0, locator.length);
        int degree = erasureCount;
        for (int step = erasureCount; step < parity; step++) {
            int discrepancy = productWithSyndromes(step);
            boolean grows = discrepancy != 0 && 2 * degree <= step + erasureCount;
            for (int i = parity; i >= 0; i--) {
                int shifted = i > 0 ? correction[i - 1] : 0;
                correction[i] = grows ? field.divide(locator[i], discrepancy) : shifted;
                locator[i] ^= field.multiply(discrepancy, shifted);
            }
            if (grows) {
                degree = step + 1 + erasureCount - degree;
            }
        }
        return degree;
    }

    /** Chien's search. */
    private int findRoots(int length, int degree) {
        int found = 0;
        for (int position = 0; position < length && found < degree; position++) {
            if (evaluate(locator, 0, 1, field.power(position + 1 - length)) == 0) {
                positions[found++] = position;
            }
        }
        return found;
    }

    /** Forney's formula. In characteristic 2 the locator's derivative keeps only its odd terms. */
    private void mend(int[] word, int length, int count) {
        for (int i = 0; i < parity; i++) {
            evaluator[i] = productWithSyndromes(i);
        }
        for (int i = 0; i < count; i++) {
            int root = field.power(positions[i] + 1 - length);
            int derivative = evaluate(locator, 1, 2, field.multiply(root, root));
            word[positions[i]] ^= field.divide(evaluate(evaluator, 0, 1, root), derivative);
        }
    }

    /** One coefficient of the locator times the syndrome polynomial. */
    private int productWithSyndromes(int power) {
        int sum = 0;
        for (int i = 0; i <= power; i++) {
            sum ^= field.multiply(locator[i], syndromes[power - i]);
        }
        return sum;
    }

    /** The value at x of the polynomial made of every {@code step}th coefficient from {@code first}. */
    private int evaluate(int[] polynomial, int first, int step, int x) {
        int value = 0;
        int power = 1;
        for (int i = first; i < polynomial.length; i += step) {
            value ^= field.multiply(polynomial[i], power);
            power = field.multiply(power, x);
        }
        return value;
    }

    /** polynomial ·= 1 + coefficient·x. */
    private void multiplyByFactor(int[] polynomial, int coefficient) {
        for (int i = polynomial.length - 1; i > 0; i--) {
            polynomial[i] ^= field.multiply(polynomial[i - 1], coefficient);
        }
    }
}
