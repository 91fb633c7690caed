package sparc.profile;

/** How several users share a channel. */
public enum Topology {
    /** One sender, and a receiver for each user. A user's SNR is the total transmit power over its receiver's noise. */
    BROADCAST,
    /** A sender for each user, and one receiver. A user's SNR is its sender's power over that receiver's noise. */
    MAC
}
