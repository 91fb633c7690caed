package sparc.sim.design;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import sparc.Snr;
import sparc.internal.util.BoundedCache;
import sparc.profile.OuterCode;
import sparc.profile.PowerAllocation;
import sparc.profile.Profile;
import sparc.sim.internal.SectionMmse;

/**
 * The few choices that simulation has to make. The rest of a profile follows from them.
 *
 * @param handover the share of the parity bits that may still be unknown when the outer code has to finish
 */
record Recipe(DesignGoal goal, int checks, int triple, double handover, long seed) {

    private static final int LIFT = 16;

    /** In more sections than this, a check's short cycles begin to make an error floor. */
    private static final int MAX_CHECK_DEGREE = 112;

    /** The errors per frame that are accepted from sections that are in no check. */
    private static final double UNCHECKED_ERRORS = 1e-5;

    /** An allocation takes a second or two to find, and recipes that differ only in their graph share it. */
    private static final BoundedCache<List<Object>, AllocationSearch.Result> ALLOCATIONS = new BoundedCache<>(8);

    /** A profile, and the SNR at which theory expects its threshold. */
    record Draft(Profile profile, Snr predicted) {}

    /** Rules of thumb from earlier searches: low rates lean on the outer code, and high rates on the allocation. */
    static Recipe first(DesignGoal goal) {
        double share = Math.min(0.5, Math.max(0.024 / goal.rate(), 0.025 / Math.pow(goal.rate(), 3)));
        int checks = Math.max(LIFT, toLift(share * informationSections(goal)));
        boolean smallSections = goal.sectionSize() <= 64 && goal.rate() > 1;
        return new Recipe(goal, checks, smallSections ? 4 * checks : 0, 0.65, 0);
    }

    /** The moves that the search tries, each from the best recipe so far. */
    static List<UnaryOperator<Recipe>> moves() {
        return List.of(
                recipe -> recipe.withChecks(recipe.checks + Math.max(LIFT, toLift(recipe.checks / 4.0))),
                recipe -> recipe.withChecks(recipe.checks - Math.max(LIFT, toLift(recipe.checks / 5.0))),
                recipe -> recipe.withHandover(recipe.handover + 0.15),
                recipe -> recipe.withHandover(recipe.handover - 0.15),
                recipe -> recipe.withTriple(recipe.triple + Math.min(2 * recipe.checks, 128)),
                recipe -> new Recipe(recipe.goal, recipe.checks, recipe.triple, recipe.handover, recipe.seed + 1));
    }

    private Recipe withChecks(int count) {
        return new Recipe(goal, count, triple, handover, seed);
    }

    private Recipe withTriple(int count) {
        return new Recipe(goal, checks, count, handover, seed);
    }

    private Recipe withHandover(double share) {
        return new Recipe(goal, checks, triple, share, seed);
    }

    /**
     * Works out the allocation, and which sections it makes strong enough to need no check.
     *
     * @throws IllegalArgumentException if these choices make no sound code
     */
    Draft draft(int searchSteps) {
        requireRange("handover", handover, 0.3, 1.15);
        requireRange("checks", checks, LIFT, informationSections(goal));
        int sections = informationSections(goal) + checks;
        int samples = (int) Math.round((sections - checks) * bitsPerSection(goal) / goal.rate());
        AllocationSearch.Result found = ALLOCATIONS.get(
                List.of(goal, checks, handover, searchSteps), key -> searchAllocation(sections, samples, searchSteps));

        double[] powers = found.allocation().powers(sections, goal.rate());
        SectionMmse mmse = SectionMmse.of(goal.sectionSize());
        int unchecked = 0;
        for (double errors = 0;
                errors < UNCHECKED_ERRORS && unchecked <= sections - Math.max(2 * checks, triple);
                unchecked++) {
            errors += mmse.at(samples * powers[unchecked] * found.threshold().linear());
        }
        unchecked = Math.max(0, unchecked - 1) / LIFT * LIFT;
        require(2 * (sections - unchecked) + triple <= MAX_CHECK_DEGREE * checks, "too few checks");
        Profile profile = profile(sections, found.allocation(), new OuterCode.Ldpc(checks, unchecked, triple));
        return new Draft(profile, found.threshold());
    }

    private AllocationSearch.Result searchAllocation(int sections, int samples, int steps) {
        double unknownBits = handover * checks * bitsPerSection(goal);
        return new AllocationSearch(new StallModel(sections, goal.sectionSize(), samples, unknownBits), goal.rate())
                .run(steps);
    }

    private Profile profile(int sections, PowerAllocation allocation, OuterCode outerCode) {
        return Profile.of(goal.name(), sections, goal.sectionSize(), goal.rate(), allocation, outerCode)
                .withSeed(seed);
    }

    private static int informationSections(DesignGoal goal) {
        return goal.frameBits() / bitsPerSection(goal) / LIFT * LIFT;
    }

    private static int bitsPerSection(DesignGoal goal) {
        return Integer.numberOfTrailingZeros(goal.sectionSize());
    }

    private static int toLift(double count) {
        return LIFT * (int) Math.round(count / LIFT);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "%d checks, %d triple, handover %.2f, seed %d", checks, triple, handover, seed);
    }
}
