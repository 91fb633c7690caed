/**
 * The two ends of a link as Reactor operators: {@link sparc.stream.Transmitter} turns bytes into frames of samples,
 * and {@link sparc.stream.Receiver} turns them back, whether they come from a socket, a journal or a file.
 */
@NullMarked
package sparc.stream;

import org.jspecify.annotations.NullMarked;
