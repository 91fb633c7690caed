package sparc.profile;

/** How a binary LDPC decoder combines the messages at a check. */
public enum CheckRule {
    /** Exactly. */
    SUM_PRODUCT,
    /** By the weakest of them, scaled by 3/4, as hardware does. It costs a tenth of a decibel or two. */
    MIN_SUM
}
