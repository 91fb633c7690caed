package sparc.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparc.transport.udp.LinkCounters;
import sparc.transport.udp.UdpRelay;

@Command(
        name = "channel",
        header = "Add noise between a sender and a receiver.",
        description =
                "Runs until it is interrupted. Unless told otherwise, the noise is 2 dB short of each frame's threshold.",
        footer = {"", "Example:", "  sparc channel --listen 127.0.0.1:7000 --to 127.0.0.1:7001 --snr-db 11"})
final class ChannelCommand extends Job {

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            required = true,
            order = 1,
            converter = Arguments.Address.class,
            description = "Where senders send to. A bare port is on loopback.")
    InetSocketAddress listen = new InetSocketAddress(0);

    @Option(
            names = "--to",
            paramLabel = "HOST:PORT",
            required = true,
            order = 2,
            converter = Arguments.Address.class,
            description = "Where the receiver listens.")
    InetSocketAddress to = new InetSocketAddress(0);

    @Mixin
    RelayOptions relaying = new RelayOptions();

    @Override
    void run() throws IOException {
        begin();
        try (UdpRelay relay = relaying.start(listen, to)) {
            tell(
                    "listening on %s and sending to %s; Ctrl-C stops",
                    Traffic.describe(relay.address()), Traffic.describe(to));
            try {
                relay.onClose().block();
            } catch (RuntimeException e) {
                if (!Failures.isInterrupt(Failures.cause(e))) {
                    throw e;
                }
                // An interrupt is how this command ends, and the report is still to be written.
                boolean unused = Thread.interrupted();
            }
            LinkCounters counters = relay.counters();
            report.put("datagrams_received", counters.datagramsReceived());
            report.put("datagrams_sent", counters.datagramsSent());
            tell("received %,d datagrams and sent %,d", counters.datagramsReceived(), counters.datagramsSent());
            Traffic.reportDrops(this, counters);
        }
    }
}
