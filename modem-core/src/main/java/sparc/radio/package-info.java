/**
 * Frames as a radio sends and hears them. A {@link sparc.radio.Modulator} follows a transmitter, and a {@link
 * sparc.radio.Demodulator} goes before a receiver. Between them flow blocks of complex samples, as arrays with I and
 * Q in turn.
 */
@NullMarked
package sparc.radio;

import org.jspecify.annotations.NullMarked;
