package sparc.cli;

import static sparc.internal.util.Checks.require;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.profile.Profiles;
import sparc.stream.Transmitter;
import sparc.transport.file.ByteSource;
import sparc.transport.udp.SampleFormat;
import sparc.transport.udp.SendOptions;
import sparc.transport.udp.UdpSender;

/** The flags of a sender, and the sending itself. */
final class SendingOptions {

    @Parameters(paramLabel = "IN", description = "The file to send; - for standard input.")
    Path in = Path.of("-");

    @Mixin
    TransmitterOptions framing = new TransmitterOptions();

    @Option(names = "--one-way", order = 15, description = "Expect no answer, and send at a fixed pace.")
    boolean oneWay;

    @Option(
            names = "--samples-per-second",
            paramLabel = "N",
            order = 16,
            converter = Arguments.Amount.class,
            description = "Go no faster than this. Default: 200k one-way, and otherwise no limit.")
    @Nullable
    Long pace;

    @Option(
            names = "--sample-format",
            paramLabel = "FORMAT",
            order = 17,
            description = "Samples in datagrams: int16 (the default) or float32.")
    SampleFormat format = SampleFormat.INT16;

    /**
     * A checked input, ready to go.
     *
     * @param frames how many there will be, if that is known
     * @param send gives the bytes that did not have to be sent again
     */
    record Plan(SendOptions options, long frames, Function<UdpSender, Mono<Long>> send) {}

    Plan plan(Job job) throws IOException {
        boolean auto = framing.code.isAuto();
        require(!auto || framing.repair == 0, "--profile auto resends what is lost, and takes no --repair");
        Transmitter transmitter = auto
                ? Transmitter.of(Profiles.standard())
                : Transmitter.of(framing.code.resolve(job)).withRepair(framing.repair);
        SendOptions options = (oneWay ? SendOptions.oneWay() : SendOptions.twoWay()).format(format);
        options = auto ? options.adaptive() : options;
        options = pace == null ? options : options.samplesPerSecond(pace.doubleValue());

        Job.Input input = job.input(in);
        if (input.size() != Progress.UNKNOWN) {
            return new Plan(
                    options,
                    auto ? Progress.UNKNOWN : input.frames(transmitter::frameCount),
                    sender -> sender.sendFile(in, transmitter));
        }
        Flux<ByteBuffer> bytes = Job.isStandardStream(in)
                ? ByteSource.live(job.terminal().in())
                : Flux.using(() -> new FileInputStream(in.toFile()), ByteSource::live);
        return new Plan(
                options,
                Progress.UNKNOWN,
                sender -> sender.sendStream(bytes, transmitter).thenReturn(0L));
    }
}
