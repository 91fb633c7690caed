/**
 * The compressed file: its container, each block's mean and scale, and the codes for what is left.
 */
@NullMarked
package sparc.internal.compress;

import org.jspecify.annotations.NullMarked;
