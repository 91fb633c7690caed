/**
 * The waveform: how a frame becomes a burst of symbols, and how a receiver finds one and measures its channel.
 */
@NullMarked
package sparc.internal.radio;

import org.jspecify.annotations.NullMarked;
