/**
 * Measures the distortion of lossy codes on random sources.
 */
@NullMarked
package sparc.sim.source;

import org.jspecify.annotations.NullMarked;
