/**
 * Finds good codes: a model of how decoding stalls shapes the power allocation, and simulation settles the rest.
 */
@NullMarked
package sparc.sim.design;

import org.jspecify.annotations.NullMarked;
