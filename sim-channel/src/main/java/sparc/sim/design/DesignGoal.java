package sparc.sim.design;

import static sparc.internal.util.Checks.requireRange;

import sparc.profile.OuterCode;
import sparc.profile.PowerAllocation;
import sparc.profile.Profile;

/**
 * What a design must meet.
 *
 * @param rate information bits per real sample
 * @param frameBits the most information bits in a frame; longer frames need less power
 * @param sectionSize M; a larger one needs a little less power, and decodes more slowly in proportion
 */
public record DesignGoal(String name, double rate, int frameBits, int sectionSize) {

    public DesignGoal {
        requireRange("rate", rate, 0.2, 4);
        requireRange("the bits in a frame", frameBits, 600, 100_000);
        requireRange("the section size", sectionSize, 16, 4096);
        // The smallest profile of this kind, to refuse a bad name or section size before any work is done.
        Profile.of(name, 64, sectionSize, rate, new PowerAllocation.Flat(), new OuterCode.None());
    }
}
