/**
 * What theory predicts for a code, without simulating it.
 */
@NullMarked
package sparc.sim.theory;

import org.jspecify.annotations.NullMarked;
