/**
 * Complex baseband arithmetic that knows nothing of frames: buffers, filters, oscillators and a small solver.
 */
@NullMarked
package sparc.internal.dsp;

import org.jspecify.annotations.NullMarked;
