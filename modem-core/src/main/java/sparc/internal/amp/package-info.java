/**
 * Approximate message passing: the one decoding loop, and the plug through which an outer code joins it.
 */
@NullMarked
package sparc.internal.amp;

import org.jspecify.annotations.NullMarked;
