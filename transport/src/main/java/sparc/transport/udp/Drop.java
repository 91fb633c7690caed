package sparc.transport.udp;

/** Why something was thrown away. */
public enum Drop {
    /** A datagram that is foreign, damaged or of another version. */
    MALFORMED,
    /** A datagram of some other transfer. */
    STRAY,
    /** Samples whose profile was never announced, or a profile that this version cannot use. */
    UNKNOWN_PROFILE,
    /** Samples of a frame that had already been passed on. */
    LATE,
    /** A frame or datagram for which a queue had no room. */
    OVERFLOW,
    /** A datagram that the operating system would not send. */
    UNSENT,
    /** A frame in a run of losses too long to report one by one. */
    SKIPPED_FRAME,
    /** A datagram that a relay was asked to lose. */
    SIMULATED_LOSS
}
