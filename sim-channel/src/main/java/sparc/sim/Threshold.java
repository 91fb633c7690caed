package sparc.sim;

/**
 * The Eb/N0 at which a curve crosses a frame error rate.
 *
 * @param ebN0Db interpolated between the points on either side
 * @param lowDb the last point whose 95% interval lies above that rate, or −∞
 * @param highDb the first whose interval lies below it, or +∞
 */
public record Threshold(Curve curve, double frameErrorRate, double ebN0Db, double lowDb, double highDb) {}
