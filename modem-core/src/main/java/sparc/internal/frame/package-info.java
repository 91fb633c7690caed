/**
 * The frame: a header, a CRC and scrambling around a piece of the user's stream.
 */
@NullMarked
package sparc.internal.frame;

import org.jspecify.annotations.NullMarked;
