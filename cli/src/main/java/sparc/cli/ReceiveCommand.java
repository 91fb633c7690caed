package sparc.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import reactor.core.publisher.Flux;
import sparc.stream.SampleFrame;
import sparc.transport.udp.UdpReceiver;

@Command(
        name = "receive",
        header = "Receive one file.",
        description = "The profile arrives with the samples, and the noise is measured, so neither is set here.",
        footer = {"", "Example:", "  sparc receive --listen 127.0.0.1:7001 --out copy.jpg --journal run"})
final class ReceiveCommand extends Job {

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            required = true,
            order = 0,
            converter = Arguments.Address.class,
            description = "Where to listen. A bare port is on loopback.")
    InetSocketAddress listen = new InetSocketAddress(0);

    @Mixin
    ReceptionOptions receiving = new ReceptionOptions();

    @Mixin
    JournalOption journal = new JournalOption();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            order = 6,
            converter = Arguments.Seconds.class,
            description = "Give up after this much silence. Default: wait for a transfer to begin, and then 30.")
    @Nullable
    Duration timeout;

    @Override
    void run() throws IOException {
        Function<Flux<SampleFrame>, Flux<SampleFrame>> recorder = journal.recorder(this);
        try (Reception reception = new Reception(this, receiving);
                UdpReceiver receiver = UdpReceiver.listen(listen)) {
            tell("listening on %s", Traffic.describe(receiver.address()));
            try {
                reception.run(
                        Progress.UNKNOWN,
                        consumer -> timeout == null
                                ? receiver.receive(recorder.andThen(consumer))
                                : receiver.receive(timeout, recorder.andThen(consumer)));
            } finally {
                Traffic.reportDrops(this, receiver.counters());
            }
        }
    }
}
