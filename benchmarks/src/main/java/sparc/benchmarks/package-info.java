/**
 * Measures speed: single loops and whole frames under JMH, and the end-to-end figures. Nothing here is API.
 */
@NullMarked
package sparc.benchmarks;

import org.jspecify.annotations.NullMarked;
