/**
 * Binary LDPC codes: their matrices and file formats, a systematic encoder, and a layered decoder.
 */
@NullMarked
package sparc.internal.binary;

import org.jspecify.annotations.NullMarked;
