/**
 * Joins a profile's SPARC and outer code into an encoder and a decoder of information bits.
 */
@NullMarked
package sparc.internal.codec;

import org.jspecify.annotations.NullMarked;
