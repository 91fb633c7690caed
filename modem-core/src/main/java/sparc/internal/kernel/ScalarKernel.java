package sparc.internal.kernel;

/** The kernel in plain loops: the fallback, and the readable statement of what the vector kernel computes. */
final class ScalarKernel implements Kernel {

    private static final float LOWEST_EXPONENT = (float) (-LIKELIHOOD_OCTAVES * Math.log(2));

    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public void signThenTransform(Floats input, Floats signs, int signsAt, Floats block) {
        for (int i = 0; i < block.length(); i++) {
            block.set(i, input.get(i) * signs.get(signsAt + i));
        }
        butterflies(block, 1);
    }

    @Override
    public void transformThenAdd(Floats block, Floats signs, int signsAt, Floats sum) {
        butterflies(block, 1);
        for (int i = 0; i < block.length(); i++) {
            sum.set(i, sum.get(i) + block.get(i) * signs.get(signsAt + i));
        }
    }

    @Override
    public void transformSections(Floats group) {
        butterflies(group, LANES);
    }

    private static void butterflies(Floats values, int firstStride) {
        for (int stride = firstStride; stride < values.length(); stride *= 2) {
            for (int start = 0; start < values.length(); start += 2 * stride) {
                for (int i = start; i < start + stride; i++) {
                    float upper = values.get(i);
                    float lower = values.get(i + stride);
                    values.set(i, upper + lower);
                    values.set(i + stride, upper - lower);
                }
            }
        }
    }

    @Override
    public float exchange(Floats sum, Floats present, float onsager, Floats contribution, Floats residual) {
        double energy = 0;
        for (int i = 0; i < residual.length(); i++) {
            float fresh = present.get(i) * sum.get(i) - onsager * residual.get(i);
            float updated = residual.get(i) + (contribution.get(i) - fresh);
            residual.set(i, updated);
            contribution.set(i, fresh);
            sum.set(i, 0);
            energy += updated * updated;
        }
        return (float) energy;
    }

    @Override
    public void likelihoods(
            Floats group, Floats block, int at, Floats gains, float echo, float precision, Floats totals) {
        for (int lane = 0; lane < LANES; lane++) {
            float scale = gains.get(lane) * precision;
            float peak = 0;
            for (int i = lane; i < group.length(); i += LANES) {
                group.set(i, scale * (echo * group.get(i) + block.get(at + i)));
                peak = Math.max(peak, group.get(i));
            }
            float total = 0;
            for (int i = lane; i < group.length(); i += LANES) {
                group.set(i, (float) Math.exp(Math.max(group.get(i) - peak, LOWEST_EXPONENT)));
                total += group.get(i);
            }
            totals.set(lane, total);
        }
    }

    @Override
    public void weigh(Floats group, Floats prior, Floats totals) {
        totals.fill(0);
        for (int i = 0; i < group.length(); i++) {
            group.set(i, group.get(i) * prior.get(i));
            totals.set(i % LANES, totals.get(i % LANES) + group.get(i));
        }
    }

    @Override
    public void normalise(Floats group, Floats totals, Floats gains, Floats block, int at, Floats certainties) {
        for (int lane = 0; lane < LANES; lane++) {
            float inverse = 1 / totals.get(lane);
            double squares = 0;
            for (int i = lane; i < group.length(); i += LANES) {
                float probability = group.get(i) * inverse;
                squares += (double) probability * probability;
                group.set(i, probability * gains.get(lane));
                block.set(at + i, group.get(i));
            }
            certainties.set(lane, (float) squares);
        }
    }

    @Override
    public void largest(Floats group, int[] positions, int at) {
        for (int lane = 0; lane < LANES; lane++) {
            int best = lane;
            for (int i = lane; i < group.length(); i += LANES) {
                if (group.get(i) >= group.get(best)) {
                    best = i;
                }
            }
            positions[at + lane] = best / LANES;
        }
    }

    @Override
    public void multiply(Floats left, Floats right, Floats product) {
        for (int i = 0; i < product.length(); i++) {
            product.set(i, left.get(i) * right.get(i) + TINY);
        }
    }

    @Override
    public float dot(Floats left, int at, Floats right) {
        double total = 0;
        for (int i = 0; i < right.length(); i++) {
            total += left.get(at + i) * right.get(i);
        }
        return (float) total;
    }

    @Override
    public void filter(Floats input, float[] taps, int stride, Floats output, int count) {
        for (int i = 0; i < count; i++) {
            float total = 0;
            for (int k = 0; k < taps.length; k++) {
                total += taps[k] * input.get(i + stride * k);
            }
            output.set(i, total);
        }
    }

    @Override
    public void fold(Floats input, Floats signs, int at, Floats folded) {
        folded.fill(0);
        for (int i = 0; i < input.length(); i++) {
            int j = i & (folded.length() - 1);
            folded.set(j, folded.get(j) + input.get(i) * signs.get(at + i));
        }
    }

    @Override
    public void unfold(Floats folded, Floats signs, int at, Floats sum) {
        for (int i = 0; i < sum.length(); i++) {
            sum.set(i, sum.get(i) + folded.get(i & (folded.length() - 1)) * signs.get(at + i));
        }
    }

    @Override
    public void transform(Floats values) {
        butterflies(values, 1);
    }

    @Override
    public int beyond(Floats values, float threshold, int[] positions) {
        int count = 0;
        for (int i = 0; i < values.length(); i++) {
            if (Math.abs(values.get(i)) > threshold) {
                positions[count++] = i;
            }
        }
        return count;
    }

    @Override
    public void addScaled(Floats values, float factor, Floats sum) {
        for (int i = 0; i < sum.length(); i++) {
            sum.set(i, sum.get(i) + factor * values.get(i));
        }
    }

    @Override
    public void normaliseSpectrum(Floats group, Floats product) {
        for (int i = group.length() - 1; i >= 0; i--) {
            group.set(i, group.get(i) / group.get(i % LANES));
        }
        multiply(group, product, product);
    }

    @Override
    public void permute(Floats source, int[] rows, int shift, float floor, Floats target) {
        for (int row = 0; row < rows.length; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                float value = source.get(rows[row] * LANES + (lane + shift) % LANES);
                target.set(row * LANES + lane, Math.max(floor, value));
            }
        }
    }
}
