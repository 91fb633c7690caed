/**
 * SPARCs as quantisers: a search for a near codeword, section by section, and AMP to find that codeword again in
 * noise.
 */
@NullMarked
package sparc.internal.quantise;

import org.jspecify.annotations.NullMarked;
