package sparc.examples;

import java.io.IOException;
import java.nio.file.Path;
import sparc.stream.Receiver;
import sparc.transport.file.OutputFile;
import sparc.transport.journal.Journal;

/** {@code Replay JOURNAL OUT} decodes a journal's last stream again, and says how each frame fared. */
public final class Replay {

    private Replay() {}

    public static void main(String[] arguments) throws IOException {
        Receiver receiver = Receiver.create()
                .onFrame(report -> System.out.printf(
                        "%s: %s after %d iterations, noise variance %.4f%n",
                        report.frame(),
                        report.verified() ? "verified" : "failed",
                        report.iterations(),
                        report.noiseVariance()));

        try (OutputFile output = OutputFile.create(Path.of(arguments[1]))) {
            output.store(Journal.open(Path.of(arguments[0])).latest(), receiver).block();
        }
    }
}
