/**
 * A profile is everything that fixes a code: its size, power allocation, outer code and seed. Two ends that hold
 * equal profiles produce the same codewords on any machine.
 */
@NullMarked
package sparc.profile;

import org.jspecify.annotations.NullMarked;
