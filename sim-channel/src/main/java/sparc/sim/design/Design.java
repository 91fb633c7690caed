package sparc.sim.design;

import java.util.List;
import sparc.profile.Profile;
import sparc.sim.Measurement;

/**
 * The outcome of a search.
 *
 * @param profile the best code found, with its measured threshold
 * @param points the measurements between which that threshold was interpolated
 */
public record Design(Profile profile, List<Measurement> points) {
    /** Keeps a copy of the list. */
    public Design {
        points = List.copyOf(points);
    }
}
