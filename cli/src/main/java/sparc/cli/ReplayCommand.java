package sparc.cli;

import static sparc.internal.util.Checks.requireRange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import reactor.core.publisher.Flux;
import sparc.transport.journal.Journal;
import sparc.transport.journal.JournalSummary;

@Command(
        name = "replay",
        header = "Decode a journal's frames again.",
        footer = {"", "Example:", "  sparc replay run --out again.jpg"})
final class ReplayCommand extends Job {

    @Parameters(paramLabel = "DIR", description = "A journal that link or receive recorded.")
    Path directory = Path.of("");

    @Mixin
    ReceptionOptions receiving = new ReceptionOptions();

    @Option(
            names = "--stream",
            paramLabel = "N",
            order = 5,
            description = "Which recording, as 'sparc journal' numbers them. Default: the last.")
    @Nullable
    Integer number;

    @Override
    void run() throws IOException {
        protect(directory);
        Journal journal = Journal.open(directory);
        try (Reception reception = new Reception(this, receiving)) {
            JournalSummary summary = journal.summary();
            JournalCommand.reportDamage(this, summary);
            List<JournalSummary.Recording> streams = summary.streams();
            if (streams.isEmpty()) {
                reception.run(0, consumer -> consumer.apply(Flux.empty()));
                return;
            }
            int chosen = number == null ? streams.size() : number;
            requireRange("--stream", chosen, 1, streams.size());
            if (number == null && chosen > 1) {
                tell("replaying the last of %d streams; --stream chooses another", chosen);
            }
            JournalSummary.Recording recording = streams.get(chosen - 1);
            reception.run(recording.frames(), consumer -> consumer.apply(journal.frames(recording.stream())));
        }
    }
}
