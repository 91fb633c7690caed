/**
 * The one decoding loop. Its variants are a choice of {@code Residual} and of {@code Denoiser}, and an outer code
 * joins it as a {@code Prior}.
 */
@NullMarked
package sparc.internal.amp;

import org.jspecify.annotations.NullMarked;
