package sparc.transport.udp;

/** Why something was thrown away. */
public enum Drop {
    /** A datagram that is foreign, damaged, too long or of another version. */
    MALFORMED,
    /** A datagram that is not signed with this end's key. */
    WRONG_KEY,
    /** A datagram of some other transfer. */
    STRAY,
    /** Samples whose profile has not been announced, or a profile that this version cannot use. */
    UNKNOWN_PROFILE,
    /** Samples that had already arrived, or had been given up. */
    LATE,
    /** A frame or datagram for which a queue had no room. */
    OVERFLOW,
    /** A datagram that the operating system would not send. */
    UNSENT,
    /** A frame in a run of losses too long to report one by one. */
    SKIPPED_FRAME,
    /** A datagram of IQ samples that never came, as the next one's sequence number showed. */
    MISSING,
    /** A datagram that a relay's simulated network lost. */
    SIMULATED_LOSS
}
