package sparc.transport.journal;

import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import sparc.stream.SampleFrame;

/**
 * Reads a journal, without changing it.
 *
 * <pre>{@code
 * Flux<ByteBuffer> bytes = Journal.open(directory).latest().transform(Receiver.create());
 * }</pre>
 */
public final class Journal {

    private final Path directory;

    private Journal(Path directory) {
        this.directory = directory;
    }

    /**
     * The journal in the given directory.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Journal open(Path directory) throws IOException {
        Queues.requireAccess();
        require(Files.exists(directory), "there is no journal at %s: no such directory", directory);
        require(Queues.isJournal(directory), "%s is not a journal, which is a directory of .cq4 files", directory);
        return new Journal(directory);
    }

    /** Every whole entry, in the order of recording, read on demand. */
    public Flux<JournalEntry> entries() {
        return Flux.using(
                        () -> new JournalCursor(directory),
                        cursor -> Flux.<JournalEntry>generate(sink -> {
                            JournalEntry entry = cursor.next();
                            if (entry == null) {
                                sink.complete();
                            } else {
                                sink.next(entry);
                            }
                        }))
                .subscribeOn(Schedulers.boundedElastic());
    }

    /** The frames of one stream. */
    public Flux<SampleFrame> frames(long stream) {
        return entries().filter(entry -> entry.stream() == stream).map(JournalEntry::frame);
    }

    /** The frames of the stream that began last; none if the journal is empty. */
    public Flux<SampleFrame> latest() {
        return Mono.fromCallable(() -> summary().streams())
                .subscribeOn(Schedulers.boundedElastic())
                .filter(streams -> !streams.isEmpty())
                .flatMapMany(streams -> frames(streams.get(streams.size() - 1).stream()));
    }

    /** Reads the whole journal, blocking. */
    public JournalSummary summary() {
        Map<Long, JournalSummary.Recording> streams = new LinkedHashMap<>();
        try (JournalCursor cursor = new JournalCursor(directory)) {
            for (JournalEntry entry = cursor.next(); entry != null; entry = cursor.next()) {
                streams.merge(entry.stream(), JournalSummary.Recording.of(entry), JournalSummary.Recording::followedBy);
            }
            return new JournalSummary(List.copyOf(streams.values()), cursor.damaged());
        }
    }
}
