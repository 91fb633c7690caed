/**
 * The sparse regression code itself: the dictionary, and the sum of one column from each section.
 */
@NullMarked
package sparc.internal.code;

import org.jspecify.annotations.NullMarked;
