package sparc.sim.design;

import static java.util.Objects.requireNonNull;
import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.requireRange;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import sparc.Snr;
import sparc.internal.util.OrderedParallel;
import sparc.internal.util.SplitMix64;
import sparc.profile.Profile;
import sparc.sim.ErrorCounts;
import sparc.sim.Simulation;

/**
 * Searches for the LDPC-coded SPARC that needs least power.
 *
 * <p>Each candidate's power allocation comes from a model of stalling. Its checks, graph and the model's one free
 * parameter are then varied one at a time, and a change stays if it loses clearly fewer frames in simulation. The
 * threshold is measured last, on fresh noise, so the luck of the search does not flatter it.
 */
public final class Designer {

    /** Is told of the work as it goes. */
    public interface Listener {
        /** A simulation has one more frame. */
        default void progress(String task, ErrorCounts soFar, int frameLimit) {}

        /** A simulation has ended. */
        default void finished(String task, ErrorCounts counts) {}
    }

    private static final double TARGET_FER = 1e-2;

    /** A longer frame's error curve is steeper, so equal numbers of bits tell candidates apart about equally well. */
    private static final double BITS_PER_CANDIDATE = 5.4e6;

    /** Candidates are compared where the first of them loses about this many frames. */
    private static final int WANTED_ERRORS = 24;

    private static final int SEARCH_SEED = 1;
    private static final int MEASUREMENT_SEED = 2;
    private static final int MOST_STEPS = 60;

    private final DesignGoal goal;
    private final double effort;
    private final long seed;
    private final int threads;

    private Designer(DesignGoal goal, double effort, long seed, int threads) {
        this.goal = goal;
        this.effort = effort;
        this.seed = seed;
        this.threads = threads;
    }

    /** A designer with effort 1 and seed 0, on every processor. */
    public static Designer of(DesignGoal goal) {
        return new Designer(goal, 1, 0, OrderedParallel.defaultThreads());
    }

    /** Scales the number of frames in each simulation, and so the time and the precision. */
    public Designer effort(double factor) {
        requireRange("effort", factor, 0.05, 1000);
        return new Designer(goal, factor, seed, threads);
    }

    /** Simulates with other data and noise. */
    public Designer seeded(long newSeed) {
        return new Designer(goal, effort, newSeed, threads);
    }

    /** Simulates on this many threads, which does not change the result. */
    public Designer threads(int count) {
        requireRange("threads", count, 1, OrderedParallel.MAX_THREADS);
        return new Designer(goal, effort, seed, count);
    }

    /** Runs the search, blocking. */
    public Design run(Listener listener) {
        return new Search(listener).run();
    }

    private final class Search {

        private final Listener listener;
        private final int frames = (int) Math.max(20, effort * BITS_PER_CANDIDATE / goal.frameBits());
        private final int wantedErrors = (int) Math.min(frames / 4.0, Math.max(6, effort * WANTED_ERRORS));

        private final int searchSteps = (int) (AllocationSearch.FULL_STEPS * Math.min(1, effort / 0.3));

        /** About the distance in which the frame error rate changes threefold. */
        private final double stepDb = Math.round(800 / Math.sqrt(goal.frameBits())) / 100.0;

        private Recipe best = Recipe.first(goal);

        Search(Listener listener) {
            this.listener = listener;
        }

        Design run() {
            ErrorCounts record = workingPoint(firstDraft());
            Set<Recipe> tried = new HashSet<>(Set.of(best));
            for (UnaryOperator<Recipe> move : Recipe.moves()) {
                for (Recipe next = move.apply(best); tried.add(next); next = move.apply(best)) {
                    Optional<ErrorCounts> better = challenge(next, record);
                    if (better.isPresent()) {
                        best = next;
                        record = better.get();
                    }
                }
            }
            return measure(record.profile(), record.ebN0Db());
        }

        /** The rules of thumb, with more checks if they give too few. */
        private Recipe.Draft firstDraft() {
            for (int attempt = 1; ; attempt++) {
                try {
                    return best.draft(searchSteps);
                } catch (IllegalArgumentException e) {
                    if (attempt == 8) {
                        throw new IllegalArgumentException("no code fits this goal: " + e.getMessage(), e);
                    }
                    best = Recipe.moves().get(0).apply(best);
                }
            }
        }

        /** Lowers the SNR until the first candidate fails often enough to be improved on. */
        private ErrorCounts workingPoint(Recipe.Draft draft) {
            double db = draft.predicted().ebN0Db(goal.rate()) - 2 * stepDb;
            ErrorCounts counts = simulate(best.toString(), draft.profile(), db, frames, 3 * wantedErrors, SEARCH_SEED);
            for (int step = 0;
                    step < MOST_STEPS && (counts.frames() < frames || counts.frameErrors() < wantedErrors / 2);
                    step++) {
                // The steps up and down differ, so that the walk cannot circle.
                db += stepDb * (counts.frames() < frames ? 0.7 : counts.frameErrors() == 0 ? -3 : -1);
                counts = simulate(best.toString(), draft.profile(), db, frames, 3 * wantedErrors, SEARCH_SEED);
            }
            return counts;
        }

        /** The candidate's counts, if it beats the record by a standard deviation. It is stopped once it cannot. */
        private Optional<ErrorCounts> challenge(Recipe recipe, ErrorCounts record) {
            int toBeat = (int) Math.ceil(record.frameErrors() - Math.sqrt((double) record.frameErrors()));
            try {
                Profile profile = recipe.draft(searchSteps).profile();
                return toBeat < 1 || profile.equals(record.profile())
                        ? Optional.empty()
                        : Optional.of(simulate(
                                        recipe.toString(), profile, record.ebN0Db(), frames, toBeat, SEARCH_SEED))
                                .filter(counts -> counts.frameErrors() < toBeat);
            } catch (IllegalArgumentException unsound) {
                return Optional.empty();
            }
        }

        /** Steps toward the target until two neighbouring points lie either side of it. */
        private Design measure(Profile profile, double startDb) {
            int limit = (int) Math.max(300, Math.max(1000 * effort, 4.0 * frames));
            DoubleFunction<ErrorCounts> at =
                    db -> simulate("threshold", profile, db, limit, (int) (2 * TARGET_FER * limit), MEASUREMENT_SEED);
            ErrorCounts last = at.apply(startDb);
            for (int step = 0; step < MOST_STEPS; step++) {
                boolean passed = last.frameErrorRate() <= TARGET_FER;
                ErrorCounts next = at.apply(last.ebN0Db() + (passed ? -stepDb : stepDb));
                if ((next.frameErrorRate() <= TARGET_FER) != passed) {
                    return passed ? design(next, last) : design(last, next);
                }
                last = next;
            }
            throw invalid("no code for this goal reached a frame error rate of 1e-2; try larger frames or sections");
        }

        private Design design(ErrorCounts below, ErrorCounts above) {
            double rateAbove = Math.max(0.5, (double) above.frameErrors()) / above.frames();
            double share = Math.log(below.frameErrorRate() / TARGET_FER) / Math.log(below.frameErrorRate() / rateAbove);
            double threshold = below.ebN0Db() + share * (above.ebN0Db() - below.ebN0Db());
            return new Design(below.profile().withThreshold(Math.round(100 * threshold) / 100.0), below, above);
        }

        private ErrorCounts simulate(String task, Profile profile, double db, int limit, int errors, int branch) {
            ErrorCounts counts = requireNonNull(Simulation.of(profile)
                    .frames(limit)
                    .frameErrors(errors)
                    .seeded(SplitMix64.derive(seed, branch))
                    .threads(threads)
                    .progress(Snr.ofEbN0Db(Math.round(100 * db) / 100.0, profile.rate()))
                    .doOnNext(soFar -> listener.progress(task, soFar, limit))
                    .blockLast());
            listener.finished(task, counts);
            return counts;
        }
    }
}
