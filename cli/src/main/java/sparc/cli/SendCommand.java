package sparc.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sparc.stream.Transmitter;
import sparc.transport.udp.SendOptions;
import sparc.transport.udp.UdpReceiver;
import sparc.transport.udp.UdpSender;

@Command(
        name = "send",
        header = "Send a file to a receiver or a channel.",
        description =
                "Waits for the receiver, goes as fast as it can decode, and exits 0 once it has verified the file.",
        footer = {
            "",
            "Examples:",
            "  sparc send photo.jpg --to 127.0.0.1:7000",
            "  tar c notes | sparc send - --to 127.0.0.1:7000 --profile r1.0"
        })
final class SendCommand extends Job {

    @Parameters(paramLabel = "IN", description = "The file to send; - for standard input.")
    Path in = Path.of("-");

    @Option(
            names = "--to",
            paramLabel = "HOST:PORT",
            required = true,
            order = 1,
            converter = Arguments.Address.class,
            description = "Where a receiver or a channel listens.")
    InetSocketAddress to = new InetSocketAddress(0);

    @Option(names = "--one-way", order = 2, description = "Expect no answer, and send at a fixed pace.")
    boolean oneWay;

    @Option(
            names = "--samples-per-second",
            paramLabel = "N",
            order = 3,
            description = "Go no faster than this. Default: 200000 one-way, and otherwise no limit.")
    @Nullable
    Double pace;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            order = 4,
            converter = Arguments.Seconds.class,
            description = "Give up when the receiver is silent for this long. Default: 30.")
    Duration timeout = UdpReceiver.DEFAULT_TIMEOUT;

    @Mixin
    ProfileOptions code = new ProfileOptions();

    @Mixin
    FormatOption samples = new FormatOption();

    @Override
    void run() throws IOException {
        Transmitter transmitter = Transmitter.of(code.resolve(this));
        SendOptions options = (oneWay ? SendOptions.oneWay() : SendOptions.twoWay())
                .format(samples.format)
                .timeout(timeout);
        Input input = input(in);
        AtomicLong bytes = new AtomicLong();
        begin();
        try (UdpSender sender = UdpSender.to(to, pace == null ? options : options.samplesPerSecond(pace))) {
            long frames = input.frames(transmitter::frameCount);
            try (Progress progress = progress("sending", frames)) {
                sender.send(input.bytes()
                                .doOnNext(buffer -> bytes.addAndGet(buffer.remaining()))
                                .transform(transmitter)
                                .doOnNext(frame -> progress.set(frame.index())))
                        .block();
            } finally {
                report.put("bytes", bytes.get());
                report.put("samples_sent", sender.counters().samplesSent());
            }
            tell(
                    "sent %,d bytes as %,d samples in %.1f s; %s",
                    bytes.get(),
                    sender.counters().samplesSent(),
                    seconds(),
                    oneWay ? "a one-way sender cannot know what arrived" : "the receiver verified them");
            Traffic.reportDrops(this, sender.counters());
        }
    }
}
