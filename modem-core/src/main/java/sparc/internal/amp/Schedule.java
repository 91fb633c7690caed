package sparc.internal.amp;

import static sparc.internal.kernel.Kernel.LANES;

import sparc.internal.code.Dictionary;
import sparc.profile.DecoderType;
import sparc.profile.Profile;

/**
 * The order of AMP's updates. The groups are divided into <em>slabs</em> of whole blocks; in a coupled code each column
 * block is one.
 *
 * @param swept whether the residual is brought up to date after each slab, and sure slabs are skipped
 */
public record Schedule(int groupsPerSlab, int slabs, boolean swept) {

    /** Each costs a pass over the residual, and more of them save hardly an iteration. */
    private static final int MOST_SLABS = 12;

    public static Schedule of(Profile profile) {
        boolean swept = profile.decoder() instanceof DecoderType.Amp;
        int groups = (profile.sections() - 1) / LANES + 1;
        int columns = profile.coupling().columnBlocks();
        if (!swept || columns > 1 || profile.coupling().rowBlocks() > 1) {
            return new Schedule(groups / columns, columns, swept);
        }
        return swept(groups, Dictionary.groupsPerBlock(profile.dictionary(), profile.sectionSize(), profile.samples()));
    }

    static Schedule swept(int groups, int groupsPerBlock) {
        int groupsPerSlab = ((groups - 1) / groupsPerBlock / MOST_SLABS + 1) * groupsPerBlock;
        return new Schedule(groupsPerSlab, (groups - 1) / groupsPerSlab + 1, true);
    }

    public int firstSection(int slab) {
        return LANES * slab * groupsPerSlab;
    }
}
