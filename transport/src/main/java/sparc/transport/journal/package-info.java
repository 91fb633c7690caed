/**
 * A Chronicle Queue of frames as they were received, noise and all, so that they can be decoded again.
 */
@NullMarked
package sparc.transport.journal;

import org.jspecify.annotations.NullMarked;
