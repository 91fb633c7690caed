/**
 * Transfers over UDP: a sender, a receiver, and a relay that puts a channel between them. The protocol is two plain
 * state machines, {@code SenderProtocol} and {@code ReceiverProtocol}, which know neither sockets nor threads.
 */
@NullMarked
package sparc.transport.udp;

import org.jspecify.annotations.NullMarked;
