package sparc.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Divides one power allocation among the senders of a multiple-access channel, so that the receiver meets a single
 * well-designed code. A user takes a <em>bracket</em> of neighbouring sections, placed so that it holds that user's power;
 * the rest, on both sides of it, is divided among the other users in the same way.
 */
final class Brackets {

    /** Each user's cells, strongest first, and the worst ratio between a user's power and theirs. */
    record Partition(List<double[]> shapes, double mismatch) {}

    private record Bracket(int user, int from, int to, double mismatch, double unfairness) {}

    private Brackets() {}

    /** The cells fall from first to last and sum to 1. Each user takes cells in proportion to its rate. */
    static Partition divide(double[] cells, List<Double> rates, double[] powers) {
        List<Integer> waiting =
                new ArrayList<>(IntStream.range(0, rates.size()).boxed().toList());
        double[][] shapes = new double[rates.size()][];
        double[] rest = cells;
        while (waiting.size() > 1) {
            double[] pool = rest;
            double rate = waiting.stream().mapToDouble(rates::get).sum();
            // Among brackets that hold their power to 1%, the one that shares the weakest sections most fairly.
            Bracket best = waiting.stream()
                    .map(user ->
                            place(pool, user, (int) Math.round(pool.length * rates.get(user) / rate), powers[user]))
                    .min(Comparator.comparingDouble((Bracket bracket) -> Math.max(1.01, bracket.mismatch))
                            .thenComparingDouble(Bracket::unfairness))
                    .orElseThrow();
            shapes[best.user] = Arrays.copyOfRange(pool, best.from, best.to);
            rest = DoubleStream.concat(Arrays.stream(pool, 0, best.from), Arrays.stream(pool, best.to, pool.length))
                    .toArray();
            waiting.remove(Integer.valueOf(best.user));
        }
        shapes[waiting.get(0)] = rest;
        double mismatch = IntStream.range(0, shapes.length)
                .mapToDouble(user -> ratio(Arrays.stream(shapes[user]).sum(), powers[user]))
                .max()
                .orElseThrow();
        return new Partition(List.of(shapes), mismatch);
    }

    private static Bracket place(double[] pool, int user, int length, double power) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        double sum = Arrays.stream(pool, 0, length).sum();
        for (int from = 0; from + length <= pool.length; from++) {
            if (ratio(sum, power) < least) {
                least = ratio(sum, power);
                best = from;
            }
            sum += from + length < pool.length ? pool[from + length] - pool[from] : 0;
        }
        return new Bracket(
                user,
                best,
                best + length,
                least,
                Math.abs(flatShare(pool, best, best + length) - flatShare(pool, 0, pool.length)));
    }

    private static double flatShare(double[] pool, int from, int to) {
        return (double) Arrays.stream(pool, from, to)
                        .filter(cell -> cell < 1.05 * pool[pool.length - 1])
                        .count()
                / (to - from);
    }

    private static double ratio(double one, double other) {
        return Math.max(one / other, other / one);
    }
}
