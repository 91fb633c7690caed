/**
 * Monte-Carlo measurement of error rates, through the same encoder and decoder as a real link.
 */
@NullMarked
package sparc.sim;

import org.jspecify.annotations.NullMarked;
