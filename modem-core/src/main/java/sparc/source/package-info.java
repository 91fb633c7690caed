/**
 * Lossy compression, and coding with side information. {@link sparc.source.Compressor} and {@link
 * sparc.source.Decompressor} handle whole signals; the other classes are block codes for a source of variance 1.
 * Rates are in bits per real sample.
 */
@NullMarked
package sparc.source;

import org.jspecify.annotations.NullMarked;
