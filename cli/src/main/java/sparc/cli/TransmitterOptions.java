package sparc.cli;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that turn bytes into frames. */
final class TransmitterOptions {

    @Mixin
    ProfileOptions code = new ProfileOptions();

    @Option(
            names = "--repair",
            paramLabel = "SHARE",
            order = 14,
            description = "Add this many repair frames per frame, such as 0.25, from which lost frames are rebuilt.")
    double repair;
}
