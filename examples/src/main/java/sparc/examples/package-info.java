/**
 * Short programs on the public API.
 */
@NullMarked
package sparc.examples;

import org.jspecify.annotations.NullMarked;
