package sparc.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sparc.transport.journal.Journal;
import sparc.transport.journal.JournalSummary;

@Command(
        name = "journal",
        header = "Show what a journal holds.",
        footer = {"", "Example:", "  sparc journal run"})
final class JournalCommand extends Job {

    private static final String ROW = "%6s  %-20s  %8s  %8s  %12s  %8s  %6s  %s";

    @Parameters(paramLabel = "DIR", description = "A journal that link or receive recorded.")
    Path directory = Path.of("");

    @Override
    void run() throws IOException {
        protect(directory);
        Journal journal = Journal.open(directory);
        begin();
        JournalSummary summary = journal.summary();
        List<Map<String, Object>> streams = new ArrayList<>();
        terminal().print(ROW, "stream", "began", "seconds", "frames", "samples", "erased", "power", "profile");
        for (JournalSummary.Recording recording : summary.streams()) {
            int number = streams.size() + 1;
            double seconds =
                    Duration.between(recording.first(), recording.last()).toMillis() / 1e3;
            terminal()
                    .print(
                            ROW,
                            number,
                            recording.first().truncatedTo(ChronoUnit.SECONDS),
                            String.format(Locale.ROOT, "%.1f", seconds),
                            recording.frames(),
                            recording.samples(),
                            recording.erasedSamples(),
                            String.format(Locale.ROOT, "%.3f", recording.power()),
                            String.join(", ", recording.profiles()));
            Map<String, Object> stream = new LinkedHashMap<>();
            stream.put("stream", number);
            stream.put("began", recording.first().toString());
            stream.put("seconds", seconds);
            stream.put("frames", recording.frames());
            stream.put("samples", recording.samples());
            stream.put("erased_samples", recording.erasedSamples());
            stream.put("power", recording.power());
            stream.put("profiles", recording.profiles());
            streams.add(stream);
        }
        report.put("streams", streams);
        reportDamage(this, summary);
    }

    static void reportDamage(Job job, JournalSummary summary) {
        job.report.put("damaged_records", summary.damagedRecords());
        if (summary.damagedRecords() > 0) {
            job.terminal().tell("sparc: damaged records, which are skipped: %d", summary.damagedRecords());
        }
    }
}
