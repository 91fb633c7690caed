package sparc.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import reactor.core.publisher.Flux;
import sparc.stream.SampleFrame;
import sparc.transport.journal.JournalWriter;

/** The flag that records received frames. */
final class JournalOption {

    @Option(
            names = "--journal",
            paramLabel = "DIR",
            order = 5,
            description = "Record each frame as received, for 'sparc replay'.")
    @Nullable
    Path directory;

    /** An operator that records if asked to. */
    Function<Flux<SampleFrame>, Flux<SampleFrame>> recorder(Job job) throws IOException {
        if (directory == null) {
            return Function.identity();
        }
        job.protect(directory);
        return JournalWriter.to(directory);
    }
}
