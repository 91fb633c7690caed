package sparc.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparc.transport.udp.LinkCounters;
import sparc.transport.udp.RelayOptions;
import sparc.transport.udp.UdpRelay;

@Command(
        name = "channel",
        header = "Add noise and network faults between a sender and a receiver.",
        description =
                "Runs until it is interrupted. Unless told otherwise, the SNR is 2 dB above each frame's threshold.",
        footer = {"", "Example:", "  sparc channel --listen 127.0.0.1:7000 --to 127.0.0.1:7001 --snr-db 11 --loss 0.1"})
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
    JournalOptions journal = new JournalOptions();

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Override
    void run() throws IOException {
        RelayOptions options = network.relayOptions();
        try (UdpRelay relay = UdpRelay.start(
                listen, to, journal.writer(this).map(options::journal).orElse(options))) {
            begin();
            tell(
                    "listening on %s and sending to %s; Ctrl-C stops",
                    Traffic.describe(relay.address()), Traffic.describe(to));
            untilInterrupted(relay.onClose());
            LinkCounters counters = relay.counters();
            report.put("datagrams_received", counters.datagramsReceived());
            report.put("datagrams_sent", counters.datagramsSent());
            tell("received %,d datagrams and sent %,d", counters.datagramsReceived(), counters.datagramsSent());
            Traffic.reportDrops(this, counters);
        }
    }
}
