package sparc.cli;

import static sparc.internal.util.Checks.requireRange;

import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparc.transport.udp.DatagramLoss;
import sparc.transport.udp.UdpRelay;

/** The flags of a channel that sits between two sockets. */
final class RelayOptions {

    @Mixin
    ChannelOptions channel = new ChannelOptions();

    @Option(
            names = "--loss",
            paramLabel = "P",
            order = 26,
            description = "Lose each datagram, in either direction, with probability P.")
    double loss;

    UdpRelay start(InetSocketAddress address, InetSocketAddress receiver) throws IOException {
        requireRange("--loss", loss, 0, 1);
        return UdpRelay.start(address, receiver, channel.channel()::pass, DatagramLoss.independent(loss, channel.seed));
    }
}
