package sparc.internal.kernel;

import static sparc.internal.kernel.Vectors.WIDTH;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import reactor.core.Exceptions;

/**
 * The kernel on the Vector API, for vectors of 128 bits and up.
 *
 * <p>Every loop is called through a method handle that the JIT cannot take for a constant, so that it is compiled on
 * its own. Called directly, the loops are inlined into the decoder until the compiler's budget runs out in the middle
 * of one, whose vectors then become heap objects: decoding gets up to eight times slower, seconds after it began.
 */
final class VectorKernel implements Kernel {

    /** A longer block is worked a tile at a time. Its other stages then take two passes of radix 8 at most. */
    private static final int LONGEST_UNTILED = 16_384;

    private static final int TILES = 64;

    private final MethodHandle enter = loop(VectorHadamard.class, "enter");
    private final MethodHandle leave = loop(VectorHadamard.class, "leave");
    private final MethodHandle radix8 = loop(VectorHadamard.class, "radix8");
    private final MethodHandle radix4 = loop(VectorHadamard.class, "radix4");
    private final MethodHandle radix2 = loop(VectorHadamard.class, "radix2");
    private final MethodHandle exchange = loop(VectorLoops.class, "exchange");
    private final MethodHandle score = loop(VectorLoops.class, "score");
    private final MethodHandle exponentiate = loop(VectorLoops.class, "exponentiate");
    private final MethodHandle weigh = loop(VectorLoops.class, "weigh");
    private final MethodHandle normalise = loop(VectorLoops.class, "normalise");
    private final MethodHandle largest = loop(VectorLoops.class, "largest");
    private final MethodHandle multiply = loop(VectorLoops.class, "multiply");
    private final MethodHandle dot = loop(VectorLoops.class, "dot");
    private final MethodHandle filter = loop(VectorLoops.class, "filter");
    private final MethodHandle low = loop(VectorHadamard.class, "low");
    private final MethodHandle fold = loop(VectorLoops.class, "fold");
    private final MethodHandle unfold = loop(VectorLoops.class, "unfold");
    private final MethodHandle beyond = loop(VectorLoops.class, "beyond");
    private final MethodHandle addScaled = loop(VectorLoops.class, "addScaled");
    private final MethodHandle normaliseSpectrum = loop(VectorLoops.class, "normaliseSpectrum");
    private final MethodHandle permute = loop(VectorLoops.class, "permute");

    VectorKernel() {
        if (WIDTH < 4) {
            throw new UnsupportedOperationException("this processor has no 128-bit vectors");
        }
    }

    private static MethodHandle loop(Class<?> owner, String name) {
        Method method = Arrays.stream(owner.getDeclaredMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        try {
            return MethodHandles.lookup().unreflect(method);
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void signThenTransform(Floats input, Floats signs, int signsAt, Floats block) {
        int tile = tile(block);
        for (int from = 0; from < block.length(); from += tile) {
            try {
                enter.invokeExact(input.array, signs.array, signsAt, block.array, from, from + tile);
            } catch (Throwable e) {
                throw Exceptions.propagate(e);
            }
            stages(2 * WIDTH, block, from, from + tile);
        }
        stages(tile, block, 0, block.length());
    }

    @Override
    public void transformThenAdd(Floats block, Floats signs, int signsAt, Floats sum) {
        int tile = tile(block);
        stages(tile, block, 0, block.length());
        for (int from = 0; from < block.length(); from += tile) {
            stages(2 * WIDTH, block, from, from + tile);
            try {
                leave.invokeExact(block.array, signs.array, signsAt, sum.array, from, from + tile);
            } catch (Throwable e) {
                throw Exceptions.propagate(e);
            }
        }
    }

    /** A long block takes its first stages a tile at a time, while that is in the first-level cache. */
    private static int tile(Floats block) {
        return block.length() <= LONGEST_UNTILED ? block.length() : Math.max(2048, block.length() / TILES);
    }

    @Override
    public void transformSections(Floats group) {
        stages(LANES, group, 0, group.length());
    }

    /** Those from the given stride up, within a stretch. Three go in a pass where possible, but four as two and two. */
    private void stages(int firstStride, Floats values, int from, int to) {
        int length = to - from;
        int stride = firstStride;
        try {
            for (; stride * 8 <= length && stride * 16 != length; stride *= 8) {
                radix8.invokeExact(values.array, from, to, stride);
            }
            for (; stride * 4 <= length; stride *= 4) {
                radix4.invokeExact(values.array, from, to, stride);
            }
            if (stride < length) {
                radix2.invokeExact(values.array, from, to);
            }
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public float exchange(Floats sum, Floats present, float onsager, Floats contribution, Floats residual) {
        try {
            return (float) exchange.invokeExact(sum, present, onsager, contribution, residual);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void likelihoods(
            Floats group, Floats block, int at, Floats gains, float echo, float precision, Floats totals) {
        try {
            score.invokeExact(group, block, at, gains, echo, precision, totals);
            exponentiate.invokeExact(group, totals);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void weigh(Floats group, Floats prior, Floats totals) {
        try {
            weigh.invokeExact(group, prior, totals);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void normalise(Floats group, Floats totals, Floats gains, Floats block, int at, Floats certainties) {
        try {
            normalise.invokeExact(group, totals, gains, block, at, certainties);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void largest(Floats group, int[] positions, int at) {
        try {
            largest.invokeExact(group, positions, at);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void multiply(Floats left, Floats right, Floats product) {
        try {
            multiply.invokeExact(left, right, product);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public float dot(Floats left, int at, Floats right) {
        // This is the one index that follows from input, and the command turns the vectors' own checks off.
        Objects.checkFromIndexSize(at, right.length(), left.length());
        try {
            return (float) dot.invokeExact(left, at, right);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void filter(Floats input, float[] taps, int stride, Floats output, int count) {
        try {
            filter.invokeExact(input, taps, stride, output, count);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void fold(Floats input, Floats signs, int at, Floats folded) {
        try {
            fold.invokeExact(input, signs, at, folded);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void unfold(Floats folded, Floats signs, int at, Floats sum) {
        try {
            unfold.invokeExact(folded, signs, at, sum);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void transform(Floats values) {
        try {
            low.invokeExact(values.array, values.length());
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
        stages(2 * WIDTH, values, 0, values.length());
    }

    @Override
    public int beyond(Floats values, float threshold, int[] positions) {
        try {
            return (int) beyond.invokeExact(values, threshold, positions);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void addScaled(Floats values, float factor, Floats sum) {
        try {
            addScaled.invokeExact(values, factor, sum);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void normaliseSpectrum(Floats group, Floats product) {
        try {
            normaliseSpectrum.invokeExact(group, product);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }

    @Override
    public void permute(Floats source, int[] rows, int shift, float floor, Floats target) {
        try {
            permute.invokeExact(source, rows, shift, floor, target);
        } catch (Throwable e) {
            throw Exceptions.propagate(e);
        }
    }
}
