/**
 * What the transports share.
 */
@NullMarked
package sparc.transport.internal;

import org.jspecify.annotations.NullMarked;
