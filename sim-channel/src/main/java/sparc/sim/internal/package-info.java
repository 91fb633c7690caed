/**
 * What the simulator's packages and the command share. It is not part of the API.
 */
@NullMarked
package sparc.sim.internal;

import org.jspecify.annotations.NullMarked;
