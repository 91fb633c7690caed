package sparc.cli;

import picocli.CommandLine.Option;

/** The flag that sets how many frames are decoded at once. */
final class ThreadsOption {

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 80,
            description = "Decoding threads. Default: one per processor.")
    int count = Runtime.getRuntime().availableProcessors();
}
