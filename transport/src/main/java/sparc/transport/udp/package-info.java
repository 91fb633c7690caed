/**
 * Frames over UDP: a sender, a receiver, and a relay that puts a channel between them. Back-pressure crosses the
 * network, because the receiver tells the sender how far it may go.
 */
@NullMarked
package sparc.transport.udp;

import org.jspecify.annotations.NullMarked;
