/**
 * Pictures of results.
 */
@NullMarked
package sparc.sim.plot;

import org.jspecify.annotations.NullMarked;
