package sparc.cli;

import picocli.CommandLine.Option;
import sparc.transport.udp.SampleFormat;

/** The flag that sets how samples are written in datagrams. */
final class FormatOption {

    @Option(
            names = "--sample-format",
            paramLabel = "FORMAT",
            order = 30,
            description = "Samples in datagrams: int16 (the default) or float32.")
    SampleFormat format = SampleFormat.INT16;
}
