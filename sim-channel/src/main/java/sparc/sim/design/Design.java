package sparc.sim.design;

import sparc.profile.Profile;
import sparc.sim.ErrorCounts;

/**
 * The outcome of a search.
 *
 * @param profile the best code found, with its measured threshold
 * @param below the last point with a frame error rate over 1e-2
 * @param above the first point at or under it; the threshold is interpolated between the two
 */
public record Design(Profile profile, ErrorCounts below, ErrorCounts above) {}
