/**
 * The frame: a header, a CRC and scrambling around a piece of the user's stream, and the erasure code across frames.
 */
@NullMarked
package sparc.internal.frame;

import org.jspecify.annotations.NullMarked;
