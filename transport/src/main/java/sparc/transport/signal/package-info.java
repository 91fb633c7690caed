/**
 * Sampled signals as other programs store them: raw IQ, WAV and SigMF. In memory a signal is blocks of floats, with
 * full scale at 1 and the values of one instant side by side.
 */
@NullMarked
package sparc.transport.signal;

import org.jspecify.annotations.NullMarked;
