package sparc.stream;

/**
 * The decoder's own view after one iteration.
 *
 * @param residualVariance τ²: the noise, and the power of what is not yet decoded
 * @param unresolvedPower the mean squared error that it expects to have, as a share of the signal's power
 * @param doubtfulSections about how many sections it expects to have wrong
 */
public record Iteration(double residualVariance, double unresolvedPower, double doubtfulSections) {}
