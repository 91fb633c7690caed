package sparc.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import reactor.core.publisher.Mono;
import sparc.stream.IncompleteStreamException;
import sparc.transport.journal.JournalWriter;
import sparc.transport.udp.ReceiveOptions;
import sparc.transport.udp.RelayOptions;
import sparc.transport.udp.UdpReceiver;
import sparc.transport.udp.UdpRelay;
import sparc.transport.udp.UdpSender;

@Command(
        name = "link",
        header = "Send a file through a noisy channel, over loopback UDP.",
        description =
                "Runs send, channel and receive in one process. Unless told otherwise, the SNR is 2 dB above the code's threshold.",
        footer = {
            "",
            "Examples:",
            "  sparc link README.md --out received.md",
            "  sparc link photo.jpg --out copy.jpg --profile r3.0 --snr-db 21 --journal run",
            "  sparc link photo.jpg --out copy.jpg --profile auto --snr-db 3,22 --ramp 5M"
        })
final class LinkCommand extends Job {

    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @Mixin
    SendingOptions sending = new SendingOptions();

    @Option(
            names = {"-o", "--out"},
            paramLabel = "OUT",
            required = true,
            order = 1,
            description = OUT)
    Path out = Path.of("-");

    @Mixin
    DecodingOptions decoding = new DecodingOptions();

    @Mixin
    JournalOptions journal = new JournalOptions();

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Override
    void run() throws IOException {
        SendingOptions.Plan plan = sending.plan(this);
        RelayOptions relaying = network.relayOptions();
        Optional<JournalWriter> writer = journal.writer(this);
        try (Reception reception = new Reception(this, out, decoding, true)) {
            ReceiveOptions receiving = ReceiveOptions.of(reception.receiver())
                    .timeout(Duration.ofSeconds(10).plus(network.delay.multipliedBy(3)));
            try (UdpReceiver receiver = UdpReceiver.listen(
                            ANY_PORT, writer.map(receiving::journal).orElse(receiving));
                    UdpRelay relay = UdpRelay.start(ANY_PORT, receiver.address(), relaying);
                    UdpSender sender = UdpSender.to(relay.address(), plan.options())) {
                begin();
                onEnd(() -> {
                    report.put("samples_sent", sender.counters().samplesSent());
                    Traffic.reportDrops(this, relay.counters(), receiver.counters());
                });
                // The receiver's account of a failure is the fuller one, and it has the last word on success.
                Mono<Object> sent = plan.send()
                        .apply(sender)
                        .onErrorComplete(IncompleteStreamException.class)
                        .then(Mono.never());
                reception.await(
                        plan.frames(),
                        Mono.firstWithSignal(receiver.receive(reception.destination()), sent, relay.onClose()));
            }
        }
    }
}
