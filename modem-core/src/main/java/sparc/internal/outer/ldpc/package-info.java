/**
 * The quasi-cyclic LDPC code over GF(M) that is decoded inside the AMP loop.
 */
@NullMarked
package sparc.internal.outer.ldpc;

import org.jspecify.annotations.NullMarked;
