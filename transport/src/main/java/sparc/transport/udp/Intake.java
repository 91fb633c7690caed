package sparc.transport.udp;

import sparc.profile.Profile;

/** Decides when a frame has arrived as far as it ever will, and passes it on. */
interface Intake {

    void add(Datagram.Samples samples, Profile profile);

    /** The sender says that the frames before this one have gone out. */
    void sentBefore(long end);

    default void tick(long now) {}

    /** Whether nothing more is expected of the frames that have gone out. */
    boolean isIdle();

    /** Passes on whatever has arrived, since no more will. */
    void flush();
}
