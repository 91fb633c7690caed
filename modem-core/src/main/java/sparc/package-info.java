/**
 * Values that every part of the modem shares. Throughout, the transmit power is 1 and a rate is in information bits
 * per real sample.
 */
@NullMarked
package sparc;

import org.jspecify.annotations.NullMarked;
