package sparc.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.profile.Profile;
import sparc.stream.IncompleteStreamException;
import sparc.stream.SampleFrame;
import sparc.stream.Transmitter;
import sparc.transport.udp.SendOptions;
import sparc.transport.udp.UdpReceiver;
import sparc.transport.udp.UdpRelay;
import sparc.transport.udp.UdpSender;

@Command(
        name = "link",
        header = "Send a file through a noisy channel, over loopback UDP.",
        description =
                "Runs send, channel and receive in one process. Unless told otherwise, the noise is 2 dB short of the code's threshold.",
        footer = {
            "",
            "Examples:",
            "  sparc link README.md --out received.md",
            "  sparc link photo.jpg --out copy.jpg --profile r3.0 --snr-db 21 --journal run"
        })
final class LinkCommand extends Job {

    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @Parameters(paramLabel = "IN", description = "The file to send; - for standard input.")
    Path in = Path.of("-");

    @Mixin
    ReceptionOptions receiving = new ReceptionOptions();

    @Mixin
    JournalOption journal = new JournalOption();

    @Mixin
    ProfileOptions code = new ProfileOptions();

    @Mixin
    RelayOptions relaying = new RelayOptions();

    @Mixin
    FormatOption samples = new FormatOption();

    @Override
    void run() throws IOException {
        Profile profile = code.resolve(this);
        Transmitter transmitter = Transmitter.of(profile);
        Input input = input(in);
        Function<Flux<SampleFrame>, Flux<SampleFrame>> recorder = journal.recorder(this);
        try (Reception reception = new Reception(this, receiving);
                UdpReceiver receiver = UdpReceiver.listen(ANY_PORT);
                UdpRelay relay = relaying.start(ANY_PORT, receiver.address());
                UdpSender sender =
                        UdpSender.to(relay.address(), SendOptions.twoWay().format(samples.format))) {
            // The receiver's account of a failure is the fuller one, and it has the last word on success.
            Mono<Void> sending = sender.send(input.bytes().transform(transmitter))
                    .onErrorComplete(IncompleteStreamException.class)
                    .then(Mono.never());
            try {
                reception.run(
                        input.frames(transmitter::frameCount),
                        consumer -> Mono.firstWithSignal(
                                receiver.receive(
                                        Duration.ofSeconds(10), frames -> consumer.apply(frames.transform(recorder))),
                                sending,
                                relay.onClose()));
            } finally {
                report.put("samples_sent", sender.counters().samplesSent());
                Traffic.reportDrops(this, relay.counters(), receiver.counters());
            }
        }
    }
}
