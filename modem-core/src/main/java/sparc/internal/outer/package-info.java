/**
 * Outer codes, whose symbols are the SPARC's sections, and the finite fields beneath them.
 */
@NullMarked
package sparc.internal.outer;

import org.jspecify.annotations.NullMarked;
