package sparc.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that decodes frames into a file. */
final class ReceptionOptions {

    @Option(
            names = {"-o", "--out"},
            paramLabel = "OUT",
            required = true,
            order = 1,
            description = "Where the bytes go, once verified; - for standard output.")
    Path out = Path.of("-");

    @Option(
            names = "--keep-partial",
            order = 2,
            description = "Write OUT even if frames are missing, with zeros in their place. The exit code is still 3.")
    boolean keepPartial;

    @Mixin
    ThreadsOption threads = new ThreadsOption();
}
