/**
 * How the command finds a cluster's runner without depending on it. It is not part of the API.
 */
@NullMarked
package sparc.sim.internal.cluster;

import org.jspecify.annotations.NullMarked;
