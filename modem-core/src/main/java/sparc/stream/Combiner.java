package sparc.stream;

import org.jspecify.annotations.Nullable;
import sparc.internal.amp.Estimator;
import sparc.internal.util.BoundedCache;

/**
 * Adds a repeated frame to its earlier copies, each weighted by how clean it is. Two equal copies gain 3 dB, so a link
 * below its threshold slows down instead of dying. A copy is a frame with the index and profile of a recent one.
 */
final class Combiner {

    /** Twice the widest window of a two-way link. */
    private static final int REMEMBERED = 64;

    /** A frame's power tells its noise only to about this, so cleaner copies count as equal. */
    private static final double LEAST_NOISE = 0.05;

    /**
     * A frame as it came, and as it is best known.
     *
     * @param gain the noise in the one over the noise in the other
     */
    record Combined(SampleFrame received, SampleFrame best, double gain) {}

    /** The weighted mean so far, and the weight behind each sample; null while there is one copy. */
    private static final class Copies {
        SampleFrame mean;
        float @Nullable [] weights;
        double totalWeight;

        Copies(SampleFrame first) {
            mean = first;
        }
    }

    private final BoundedCache<Long, Copies> recent = new BoundedCache<>(REMEMBERED);

    Combined add(SampleFrame frame) {
        Copies copies = recent.get(frame.index());
        if (copies == null || !isSameCodeword(copies.mean, frame)) {
            Copies fresh = recent.get(frame.index(), index -> new Copies(frame));
            fresh.mean = frame;
            fresh.weights = null;
            return new Combined(frame, frame, 1);
        }
        float[] before = copies.mean.samples();
        float[] weights = copies.weights;
        if (weights == null) {
            copies.totalWeight = weight(before);
            weights = new float[before.length];
            for (int i = 0; i < before.length; i++) {
                weights[i] = Estimator.isUsable(before[i]) ? (float) copies.totalWeight : 0;
            }
        }
        float weight = weight(frame.samples());
        float[] mean = before.clone();
        for (int i = 0; i < mean.length; i++) {
            float sample = frame.samples()[i];
            if (Estimator.isUsable(sample)) {
                mean[i] = weights[i] == 0 ? sample : (weights[i] * before[i] + weight * sample) / (weights[i] + weight);
                weights[i] += weight;
            }
        }
        copies.mean = frame.withSamples(mean);
        copies.weights = weights;
        copies.totalWeight += weight;
        return new Combined(frame, copies.mean, copies.totalWeight / weight);
    }

    /** One over the noise variance, which is the power less the signal's. */
    private static float weight(float[] samples) {
        double energy = 0;
        int count = 0;
        for (float sample : samples) {
            energy += Estimator.isUsable(sample) ? sample * sample : 0;
            count += Estimator.isUsable(sample) ? 1 : 0;
        }
        return (float) (1 / Math.max(LEAST_NOISE, energy / Math.max(1, count) - 1));
    }

    /**
     * A resumed transfer uses its indices again for other data. The product of two copies averages their power, and
     * that of two codewords 0; where the noise leaves that in doubt, they are taken for copies.
     */
    private static boolean isSameCodeword(SampleFrame one, SampleFrame other) {
        if (!one.profile().equals(other.profile())) {
            return false;
        }
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int i = 0; i < one.samples().length; i++) {
            if (Estimator.isUsable(one.samples()[i]) && Estimator.isUsable(other.samples()[i])) {
                double product = one.samples()[i] * other.samples()[i];
                sum += product;
                squares += product * product;
                count++;
            }
        }
        double doubt = 5 * Math.sqrt(squares);
        return sum >= Math.min(count / 2.0, Math.min(doubt, count - doubt));
    }
}
