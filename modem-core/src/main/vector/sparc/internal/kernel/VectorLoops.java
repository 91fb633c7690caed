package sparc.internal.kernel;

import static sparc.internal.kernel.Kernel.LANES;
import static sparc.internal.kernel.Vectors.INTS;
import static sparc.internal.kernel.Vectors.WIDTH;
import static sparc.internal.kernel.Vectors.all;
import static sparc.internal.kernel.Vectors.halved;
import static sparc.internal.kernel.Vectors.load;
import static sparc.internal.kernel.Vectors.maxOfPositive;
import static sparc.internal.kernel.Vectors.minOfPositive;
import static sparc.internal.kernel.Vectors.mulAdd;
import static sparc.internal.kernel.Vectors.store;
import static sparc.internal.kernel.Vectors.sumOfLanes;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The {@link Kernel}'s loops on vectors, apart from the transform. A vector narrower than a group makes several trips
 * down it, one for each {@code lane} at which it starts.
 */
final class VectorLoops {

    private static final float LOG2_E = (float) (1 / Math.log(2));

    /** Read from {@code shift}, it is 1 in the lanes that a rotation does not wrap and 0 in the rest. */
    private static final Floats UNWRAPPED = new Floats(2 * LANES);

    static {
        UNWRAPPED.fill(1);
        UNWRAPPED.fillFrom(LANES, 0);
    }

    private VectorLoops() {}

    static float exchange(Floats sum, Floats present, float onsager, Floats contribution, Floats residual) {
        FloatVector energy = all(0);
        for (int i = 0; i < residual.length(); i += WIDTH) {
            FloatVector before = load(residual.array, i);
            FloatVector fresh = mulAdd(load(present.array, i), load(sum.array, i), before.mul(all(-onsager)));
            FloatVector after = before.add(load(contribution.array, i).sub(fresh));
            store(after, residual.array, i);
            store(fresh, contribution.array, i);
            store(all(0), sum.array, i);
            energy = mulAdd(after, after, energy);
        }
        return sumOfLanes(energy);
    }

    /** The first half of {@link Kernel#likelihoods}: exponents to base 2, and each section's largest. */
    static void score(Floats group, Floats block, int at, Floats gains, float echo, float precision, Floats peaks) {
        float[] values = group.array;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector scale = load(gains.array, lane).mul(all(precision * LOG2_E));
            IntVector peak = IntVector.zero(INTS);
            for (int i = lane; i < group.length(); i += LANES) {
                FloatVector score = mulAdd(load(values, i), all(echo), load(block.array, at + i))
                        .mul(scale);
                store(score, values, i);
                peak = peak.max(score.reinterpretAsInts());
            }
            store(peak.reinterpretAsFloats(), peaks.array, lane);
        }
    }

    static void exponentiate(Floats group, Floats peaksThenTotals) {
        float[] values = group.array;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector peak = load(peaksThenTotals.array, lane);
            FloatVector total = all(0);
            for (int i = lane; i < group.length(); i += LANES) {
                FloatVector deficit = minOfPositive(peak.sub(load(values, i)), all(Kernel.LIKELIHOOD_OCTAVES));
                FloatVector likelihood = halved(deficit);
                store(likelihood, values, i);
                total = total.add(likelihood);
            }
            store(total, peaksThenTotals.array, lane);
        }
    }

    static void weigh(Floats group, Floats prior, Floats totals) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector total = all(0);
            for (int i = lane; i < group.length(); i += LANES) {
                FloatVector weighed = load(group.array, i).mul(load(prior.array, i));
                store(weighed, group.array, i);
                total = total.add(weighed);
            }
            store(total, totals.array, lane);
        }
    }

    static void normalise(Floats group, Floats totals, Floats gains, Floats block, int at, Floats certainties) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector inverse = all(1).div(load(totals.array, lane));
            FloatVector gain = load(gains.array, lane);
            FloatVector squares = all(Kernel.TINY);
            for (int i = lane; i < group.length(); i += LANES) {
                FloatVector probability = load(group.array, i).mul(inverse);
                FloatVector weight = probability.mul(gain);
                store(weight, group.array, i);
                store(weight, block.array, at + i);
                squares = mulAdd(probability, probability, squares);
            }
            store(squares, certainties.array, lane);
        }
    }

    /** Each entry's position replaces its lowest mantissa bits, so one integer maximum finds both. */
    static void largest(Floats group, int[] positions, int at) {
        int rows = group.length() / LANES;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            IntVector best = IntVector.zero(INTS);
            for (int row = 0; row < rows; row++) {
                IntVector bits = load(group.array, row * LANES + lane).reinterpretAsInts();
                best = best.max(bits.and(-rows).or(row));
            }
            best.and(rows - 1).intoArray(positions, at + lane);
        }
    }

    static void multiply(Floats left, Floats right, Floats product) {
        for (int i = 0; i < product.length(); i += WIDTH) {
            store(mulAdd(load(left.array, i), load(right.array, i), all(Kernel.TINY)), product.array, i);
        }
    }

    static float dot(Floats left, int at, Floats right) {
        FloatVector total = all(0);
        for (int i = 0; i < right.length(); i += WIDTH) {
            total = mulAdd(load(left.array, at + i), load(right.array, i), total);
        }
        return sumOfLanes(total);
    }

    static void filter(Floats input, float[] taps, int stride, Floats output, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            FloatVector total = all(0);
            for (int k = 0; k < taps.length; k++) {
                total = mulAdd(load(input.array, i + stride * k), all(taps[k]), total);
            }
            store(total, output.array, i);
        }
    }

    static void fold(Floats input, Floats signs, int at, Floats folded) {
        for (int j = 0; j < folded.length(); j += WIDTH) {
            FloatVector total = all(0);
            for (int i = j; i < input.length(); i += folded.length()) {
                total = mulAdd(load(input.array, i), load(signs.array, at + i), total);
            }
            store(total, folded.array, j);
        }
    }

    static void unfold(Floats folded, Floats signs, int at, Floats sum) {
        int mask = folded.length() - 1;
        for (int i = 0; i < sum.length(); i += WIDTH) {
            store(mulAdd(load(folded.array, i & mask), load(signs.array, at + i), load(sum.array, i)), sum.array, i);
        }
    }

    /** Few values pass, so a vector is looked into only if one of its lanes does. */
    static int beyond(Floats values, float threshold, int[] positions) {
        int count = 0;
        for (int i = 0; i < values.length(); i += WIDTH) {
            if (load(values.array, i)
                    .abs()
                    .compare(VectorOperators.GT, all(threshold))
                    .anyTrue()) {
                for (int j = i; j < i + WIDTH; j++) {
                    positions[count] = j;
                    count += Float.floatToRawIntBits(threshold - Math.abs(values.get(j))) >>> 31;
                }
            }
        }
        return count;
    }

    static void addScaled(Floats values, float factor, Floats sum) {
        for (int i = 0; i < sum.length(); i += WIDTH) {
            store(mulAdd(load(values.array, i), all(factor), load(sum.array, i)), sum.array, i);
        }
    }

    static void normaliseSpectrum(Floats group, Floats product) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector inverse = all(1).div(load(group.array, lane));
            for (int i = lane; i < group.length(); i += LANES) {
                FloatVector value = load(group.array, i).mul(inverse);
                store(value, group.array, i);
                store(mulAdd(value, load(product.array, i), all(Kernel.TINY)), product.array, i);
            }
        }
    }

    /** A rotation is a mix of two shifted loads. Unlike a shuffle, that works when a row spans several vectors. */
    static void permute(Floats source, int[] rows, int shift, float floor, Floats target) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector unwrapped = load(UNWRAPPED.array, lane + shift);
            FloatVector wrapped = all(1).sub(unwrapped);
            for (int row = 0; row < rows.length; row++) {
                int from = rows[row] * LANES + lane + shift;
                FloatVector tail = load(source.array, from - LANES).mul(wrapped);
                FloatVector value = mulAdd(load(source.array, from), unwrapped, tail);
                store(maxOfPositive(value, all(floor)), target.array, row * LANES + lane);
            }
        }
    }
}
